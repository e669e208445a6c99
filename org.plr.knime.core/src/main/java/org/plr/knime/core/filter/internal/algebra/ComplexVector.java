package org.plr.knime.core.filter.internal.algebra;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/**
 * A mutable vector with its real and imaginary parts in separate arrays, as vectorized loops need
 * them. A vector known to be real has an empty imaginary array.
 */
public final class ComplexVector {
  private static final double[] NO_PARTS = {};

  public final double[] real;
  public final double[] imaginary;

  public ComplexVector(int size, boolean complex) {
    real = new double[size];
    imaginary = complex ? new double[size] : NO_PARTS;
  }

  /** A complex vector of zeros. */
  public ComplexVector(int size) {
    this(size, true);
  }

  public static ComplexVector[] array(int count, int size, boolean complex) {
    ComplexVector[] vectors = new ComplexVector[count];
    Arrays.setAll(vectors, i -> new ComplexVector(size, complex));
    return vectors;
  }

  /** From real and imaginary parts in turn. */
  public static ComplexVector ofPairs(double[] pairs) {
    ComplexVector vector = new ComplexVector(pairs.length / 2);
    Layout.PAIRS.read(pairs, vector);
    return vector;
  }

  /** Real and imaginary parts in turn. */
  public double[] toPairs() {
    double[] pairs = new double[2 * size()];
    for (int j = 0; j < size(); j++) {
      Layout.PAIRS.write(pairs, j, real[j], imaginaryAt(j));
    }
    return pairs;
  }

  public int size() {
    return real.length;
  }

  public boolean isComplex() {
    return imaginary.length > 0;
  }

  public double imaginaryAt(int j) {
    return isComplex() ? imaginary[j] : 0;
  }

  /** A real vector drops the imaginary part. */
  public void set(int j, double realPart, double imaginaryPart) {
    real[j] = realPart;
    if (isComplex()) {
      imaginary[j] = imaginaryPart;
    }
  }

  /** A real vector drops the imaginary parts. */
  public void set(ComplexVector source) {
    System.arraycopy(source.real, 0, real, 0, real.length);
    if (source.isComplex()) {
      System.arraycopy(source.imaginary, 0, imaginary, 0, imaginary.length);
    } else {
      Arrays.fill(imaginary, 0);
    }
  }

  public void clear() {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
  }

  public void scale(double factor) {
    for (int j = 0; j < real.length; j++) {
      real[j] *= factor;
    }
    for (int j = 0; j < imaginary.length; j++) {
      imaginary[j] *= factor;
    }
  }

  public void dropNegligible() {
    Underflow.dropNegligible(real);
    Underflow.dropNegligible(imaginary);
  }

  public static ComplexVector[] copies(ComplexVector[] vectors) {
    return Arrays.stream(vectors).map(ComplexVector::copy).toArray(ComplexVector[]::new);
  }

  public ComplexVector copy() {
    return leading(size());
  }

  /** A copy of the first elements. */
  public ComplexVector leading(int count) {
    ComplexVector part = new ComplexVector(count, isComplex());
    part.set(this);
    return part;
  }

  public ComplexVector times(double factor) {
    ComplexVector product = copy();
    product.scale(factor);
    return product;
  }

  /** Each vector by its own factors, element by element. */
  public static ComplexVector[] times(ComplexVector[] vectors, double[][] factors) {
    ComplexVector[] products = new ComplexVector[vectors.length];
    Arrays.setAll(products, i -> vectors[i].times(factors[i]));
    return products;
  }

  /** Element by element. */
  public ComplexVector times(double[] factors) {
    ComplexVector product = new ComplexVector(size(), isComplex());
    for (int j = 0; j < size(); j++) {
      product.set(j, factors[j] * real[j], factors[j] * imaginaryAt(j));
    }
    return product;
  }

  public ComplexVector conjugate() {
    ComplexVector conjugate = copy();
    Arrays.setAll(conjugate.imaginary, j -> 0 - imaginary[j]);
    return conjugate;
  }

  /** The real part of Σ this_j·other_j, with neither conjugated. */
  public double realOfProduct(ComplexVector other) {
    double sum = dot(real, other.real);
    return isComplex() && other.isComplex() ? sum - dot(imaginary, other.imaginary) : sum;
  }

  /** The imaginary part of Σ this_j·other_j, with neither conjugated. */
  public double imaginaryOfProduct(ComplexVector other) {
    return (isComplex() ? dot(imaginary, other.real) : 0)
        + (other.isComplex() ? dot(real, other.imaginary) : 0);
  }

  public double squaredNorm() {
    return dot(real, real) + dot(imaginary, imaginary);
  }

  public double squaredMagnitude(int j) {
    return real[j] * real[j] + imaginaryAt(j) * imaginaryAt(j);
  }

  public void exchange(StateExchange state, String name) {
    state.array(name, real);
    if (isComplex()) {
      state.array(name + ".imaginary", imaginary);
    }
  }

  /** Four partial sums, because one would wait for each addition in turn. */
  public static double dot(double[] left, double[] right) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int j = 0;
    for (; j < left.length - 3; j += 4) {
      first += left[j] * right[j];
      second += left[j + 1] * right[j + 1];
      third += left[j + 2] * right[j + 2];
      fourth += left[j + 3] * right[j + 3];
    }
    for (; j < left.length; j++) {
      first += left[j] * right[j];
    }
    return (first + second) + (third + fourth);
  }
}
