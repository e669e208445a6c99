package org.plr.knime.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The product's classes, and its public API as one line for each type, supertype and member. */
final class Signatures {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("/test-classes/") && !place.contains("/test/"))
          .importPackages("org.plr.knime.core", "org.plr.knime.cli");

  private Signatures() {}

  static SortedSet<String> ofPublicApi() {
    return PRODUCT.stream()
        .map(JavaClass::reflect)
        .filter(Signatures::isApi)
        .flatMap(Signatures::of)
        .map(line -> line.replaceAll("\\b(java\\.(lang|util|io)|org\\.plr\\.knime)\\.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.getPackageName().contains(".internal")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static Stream<String> of(Class<?> type) {
    return Stream.of(
            Stream.of(type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class"),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> "is " + parent.getTypeName()),
            Stream.of(type.getConstructors()).map(Signatures::of),
            Stream.of(type.getFields()).map(Signatures::of),
            Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                .map(Signatures::of))
        .flatMap(lines -> lines)
        .map(line -> type.getName() + ": " + line);
  }

  private static String of(Constructor<?> constructor) {
    return "new" + list(constructor.getGenericParameterTypes());
  }

  private static String of(Field field) {
    return kind(field.getModifiers())
        + field.getGenericType().getTypeName()
        + " "
        + field.getName();
  }

  private static String of(Method method) {
    Type[] thrown = method.getGenericExceptionTypes();
    return kind(method.getModifiers())
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + list(method.getGenericParameterTypes())
        + (method.isVarArgs() ? "..." : "")
        + (thrown.length > 0 ? " throws " + list(thrown) : "");
  }

  private static String kind(int modifiers) {
    return Modifier.isStatic(modifiers)
        ? "static "
        : Modifier.isAbstract(modifiers) ? "abstract " : "";
  }

  private static String list(Type[] types) {
    List<String> names = Arrays.stream(types).map(Type::getTypeName).toList();
    return "(" + String.join(", ", names) + ")";
  }
}
