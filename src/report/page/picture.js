// The maps and their legend as an SVG file.
function pictureOf(maps, current) {
  const make = (tag, attributes, parent) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return parent ? parent.appendChild(node) : node;
  };
  const svg = make("svg", { "font-family": "sans-serif", "font-size": 11, "shape-rendering": "crispEdges" });
  const margin = 16, paper = make("rect", { fill: "#fff", x: -margin, y: -margin }, svg);
  const pen = (dx, dy, anchor = "middle") => {
    const group = make("g", { transform: `translate(${dx} ${dy})`, "text-anchor": anchor }, svg);
    return {
      box: (fill, x, y, width, height) => make("rect", { fill, x, y, width, height }, group),
      text: (fill, words, x, y) => make("text", { fill, x, y: y + 4 }, group).append(words),
    };
  };
  let right = 300, bottom = 0;
  const looks = maps.flatMap((map) => {
    const [width, height] = map.extent(), top = bottom + 20;
    pen(0, bottom, "start").text("#000", `${map.name}: n down, k across`, 0, 10);
    right = Math.max(right, AXIS.left + width);
    bottom = top + AXIS.top + height + 10;
    return map.paint(current, pen(AXIS.left, top), pen(0, top + AXIS.top), pen(AXIS.left, top + AXIS.top));
  });
  const key = pen(0, 0, "start");
  for (const [text, colour] of legendOf(current.view, looks)) {
    if (Array.isArray(colour)) key.box(`rgb(${colour})`, 0, bottom, 12, 12);
    key.text("#000", text, 18, bottom + 6);
    bottom += 16;
  }
  const extent = { width: right + 2 * margin, height: bottom + 2 * margin };
  for (const node of [svg, paper]) Object.entries(extent).forEach((pair) => node.setAttribute(...pair));
  svg.setAttribute("viewBox", `${-margin} ${-margin} ${extent.width} ${extent.height}`);
  return new XMLSerializer().serializeToString(svg);
}

function savePicture(maps, current) {
  const file = new Blob([pictureOf(maps, current)], { type: "image/svg+xml" });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: "lcd-bounds.svg" }).click();
}
