// The map, with its title and its legend, as an SVG file.
function pictureOf(map, title, legend) {
  const make = (tag, attributes, parent) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return parent ? parent.appendChild(node) : node;
  };
  const svg = make("svg", { "font-family": "sans-serif", "font-size": 11, "shape-rendering": "crispEdges" });
  make("title", {}, svg).append(title);
  const margin = 16, paper = make("rect", { fill: "#fff", x: -margin, y: -margin }, svg);
  const pen = (dy, anchor) => {
    const group = make("g", { transform: `translate(0 ${dy})`, "text-anchor": anchor }, svg);
    return {
      box: (fill, x, y, width, height) => make("rect", { fill, x, y, width, height }, group),
      text: (fill, words, x, y) => make("text", { fill, x, y: y + 4 }, group).append(words),
    };
  };
  const [width, height] = map.extent(), top = 24, key = pen(top + height, "start");
  pen(0, "start").text("#000", title, 0, 10);
  map.paint(pen(top, "middle"), 0, 0, width, height);
  legend.forEach(([text, colour], i) => {
    if (Array.isArray(colour)) key.box(`rgb(${colour})`, 0, 16 * i, 12, 12);
    key.text("#000", text, 18, 16 * i + 6);
  });
  const extent = { width: Math.max(width, title.length * DIGIT) + 2 * margin,
                   height: top + height + 16 * legend.length + 2 * margin };
  for (const node of [svg, paper]) Object.entries(extent).forEach((pair) => node.setAttribute(...pair));
  svg.setAttribute("viewBox", `${-margin} ${-margin} ${extent.width} ${extent.height}`);
  return new XMLSerializer().serializeToString(svg);
}

function savePicture(text) {
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "lcd-bounds.svg" }).click();
}
