// Links a page to KNIME: fetches the groups that the page does not hold, and hands the page to a
// report, which prints what it is given and waits until it has been.
(async () => {
  'use strict';
  if (window.parent === window) {
    return;
  }

  let requests = 0;

  function askKnime(method, ...params) {
    const requestId = `plr-${++requests}`;
    return new Promise(resolve => {
      addEventListener('message', function listen({source, data}) {
        if (source === parent && data?.type === 'UIExtensionResponse' && data.requestId === requestId) {
          removeEventListener('message', listen);
          resolve(data.payload);
        }
      });
      parent.postMessage({type: 'UIExtensionRequest', requestId, payload: {method, params}}, '*');
    });
  }

  async function fetchGroup({projectId, workflowId, nodeId, extensionType}, index) {
    const {result} = await askKnime('callNodeDataService', {
      projectId,
      workflowId,
      nodeId,
      extensionType,
      serviceType: 'data',
      dataServiceRequest: JSON.stringify({jsonrpc: '2.0', id: 1, method: 'group', params: [index]}),
    });
    const answer = typeof result === 'string' ? JSON.parse(result) : result;
    if (answer.error) {
      throw new Error(answer.error.message);
    }
    return answer.result;
  }

  /** Charts draw themselves once they have a width. One that never does is left blank. */
  async function chartsDrawn() {
    const waiting = chart => chart.clientWidth > 0 && !chart.querySelector('canvas');
    for (let tries = 0; tries < 200; tries++) {
      const drawn = ![...document.querySelectorAll('.chart')].some(waiting);
      await new Promise(resolve => setTimeout(resolve, 50));
      if (drawn) {
        return;
      }
    }
  }

  /** A part of the page as an image, so that its styles stay out of the rest of the report. */
  function picture(part) {
    const inert = document.implementation.createHTMLDocument();
    const copy = inert.importNode(part, true);
    const canvases = part.querySelectorAll('canvas');
    copy.querySelectorAll('canvas').forEach((blank, index) => {
      const image = inert.createElement('img');
      image.src = canvases[index].toDataURL();
      image.style.cssText = 'display: block; width: 100%; height: 100%';
      blank.replaceWith(image);
    });
    copy.style.margin = '0';
    inert.body.style.cssText = `margin: 0; padding: 0; width: ${part.offsetWidth}px`;
    inert.body.append(
      ...[...document.querySelectorAll('style')].map(style => inert.importNode(style, true)),
      copy,
    );
    const size = `width="${part.offsetWidth}" height="${part.offsetHeight + 2}"`;
    const svg =
      `<svg xmlns="http://www.w3.org/2000/svg" ${size}><foreignObject ${size}>` +
      `${new XMLSerializer().serializeToString(inert.body)}</foreignObject></svg>`;
    const style = 'display: block; max-width: 100%; max-height: 95vh; margin-bottom: 10px';
    return `<img style="${style}" src="data:image/svg+xml,${encodeURIComponent(svg)}">`;
  }

  const configured = askKnime('getConfig');
  // HtmlViews says whether the node still has what further groups are drawn from.
  if (window.plrServesGroups) {
    window.plrGroupSource = async index => fetchGroup(await configured, index);
  }
  const config = await configured;
  if (config?.renderingConfig?.type === 'REPORT') {
    // A report has no window whose width the page could take, so it gets that of a sheet of paper.
    document.body.style.width = '1000px';
    await new Promise(resolve => setTimeout(resolve, 100));
    await chartsDrawn();
    const parts = document.querySelectorAll('body > p, header, header ~ ul, section');
    askKnime('setReportingContent', [...parts].map(picture).join(''));
  }
})();
