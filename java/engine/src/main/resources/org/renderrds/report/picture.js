// Draws a scene of the network, on the page's canvas or as SVG. A scene has `strokes`, which are
// groups of lines with one colour and width; `dots`; and `badges`, the letters of a person's ties.

function paintScene(canvas, { strokes, dots, badges }) {
  const ratio = Math.max(window.devicePixelRatio, 1.5);
  canvas.width = canvas.clientWidth * ratio;
  canvas.height = canvas.clientHeight * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  for (const { lines, colour, opacity = 1, width } of strokes) {
    Object.assign(pen, { strokeStyle: colour, globalAlpha: opacity, lineWidth: width });
    // One path for each line: a single long one is far slower to rasterise.
    for (const [from, to] of lines) {
      pen.beginPath();
      pen.moveTo(...from);
      pen.lineTo(...to);
      pen.stroke();
    }
  }
  for (const { x, y, radius, square, fill, opacity = 1, outline } of [...dots, ...badges]) {
    Object.assign(pen, { strokeStyle: "#222", fillStyle: fill, globalAlpha: opacity, lineWidth: outline });
    pen.beginPath();
    if (square) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
  Object.assign(pen, { fillStyle: "#fff", globalAlpha: 1, font: "bold 13px sans-serif", textAlign: "center" });
  for (const { x, y, letter } of badges) pen.fillText(letter, x, y + 4.5);
}

function sceneAsSvg({ strokes, dots }, width, height) {
  const round = (value) => Math.round(10 * value) / 10;
  const groups = strokes.map(({ lines, colour, opacity = 1, width: thickness }) => {
    const group = svgElement("g", { stroke: colour, "stroke-opacity": opacity.toFixed(3), "stroke-width": round(thickness) });
    for (const [from, to] of lines) group.append(svgElement("path", { d: `M${from.map(round)}L${to.map(round)}` }));
    return group;
  });
  const marks = dots.map(({ x, y, radius, square, fill }) =>
    square
      ? svgElement("rect", { x: round(x - radius), y: round(y - radius), width: round(2 * radius), height: round(2 * radius), fill })
      : svgElement("circle", { cx: round(x), cy: round(y), r: round(radius), fill }),
  );
  const people = svgElement("g", { stroke: "#222", "stroke-width": 0.7 }, ...marks);
  return svgElement("svg", { viewBox: `0 0 ${width} ${height}` }, ...groups, people);
}

// Where to letter each line from `from`: beside its end, or where it leaves the picture, and clear of
// the other letters and ends.
function placeBadges(from, ends, width, height) {
  const EDGE = 14;
  const isInside = ([x, y]) => x >= EDGE && y >= EDGE && x <= width - EDGE && y <= height - EDGE;
  const taken = [from, ...ends];
  return ends.map((end) => {
    const along = (share) => from.map((start, axis) => start + share * (end[axis] - start));
    const anchor = Array.from({ length: 400 }, (_, i) => along(1 - i / 400)).find(isInside) ?? end;
    const outwards = Math.atan2(end[1] - from[1], end[0] - from[0]);
    const spots = [20, 36, 52].flatMap((reach) =>
      [0, 0.7, -0.7, 1.4, -1.4, 2.1, -2.1].map((turn) => [
        anchor[0] + reach * Math.cos(outwards + turn),
        anchor[1] + reach * Math.sin(outwards + turn),
      ]),
    );
    const isClear = (spot) => isInside(spot) && taken.every(([x, y]) => Math.hypot(x - spot[0], y - spot[1]) > 19);
    const spot = spots.find(isClear) ?? anchor;
    taken.push(spot);
    return { anchor, spot };
  });
}
