// Draws the network from what NetworkData.java writes. A user's text is only ever set as text.
"use strict";
{
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent);
  const n = data.x.length;
  const canvas = byId("picture");
  const pen = canvas.getContext("2d");

  const CATEGORIES = ["#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#000000"];
  const LOW_TO_HIGH = ["#440154", "#31688e", "#35b779", "#fde725"];
  const [RECRUITMENT, CHOSEN, OTHER] = ["#0072b2", "#d55e00", "#ffffff"];
  const MOST_LISTED = 8;

  const view = { least: 0, draw: null, person: null, colouring: 0, zoom: d3.zoomIdentity };
  const count = (value) => Math.round(value).toLocaleString("en-US");
  const inRows = (flat, width) =>
    Array.from({ length: flat.length / width }, (_, i) => flat.slice(i * width, (i + 1) * width));
  const pairs = inRows(data.pairs, 3).map(([a, b, thousandths]) => [a, b, thousandths / 1000]);
  const recruitments = inRows(data.recruitments, 2);
  const known = inRows(data.known, 2);
  const colourings = [...data.colourings, byTree(), byWave()];

  function byTree() {
    const nTrees = Math.min(Math.max(...data.tree) + 1, CATEGORIES.length);
    const labels = Array.from({ length: nTrees }, (_, i) => `tree ${i + 1}`);
    return { name: "seed's tree", labels, classes: data.tree.map((t) => (t < nTrees ? t : -1)) };
  }

  function byWave() {
    const last = Math.max(...data.wave);
    const width = Math.ceil((last + 1) / LOW_TO_HIGH.length);
    const labels = [];
    for (let from = 0; from <= last; from += width) {
      const to = Math.min(last, from + width - 1);
      labels.push(from === to ? `wave ${from}` : `waves ${from} to ${to}`);
    }
    return { name: "wave", ordered: true, labels, classes: data.wave.map((w) => Math.floor(w / width)) };
  }

  function colourOf(place) {
    return place < 0 ? OTHER : (colourings[view.colouring].ordered ? LOW_TO_HIGH : CATEGORIES)[place];
  }

  function shownTies() {
    if (view.draw !== null) return inRows(data.draws[view.draw], 2);
    return data.posterior ? pairs.filter((pair) => pair[2] >= view.least) : pairs;
  }

  function likeliestOf(person) {
    return pairs.filter(([a, b]) => a === person || b === person).slice(0, MOST_LISTED);
  }

  // Each respondent's place on the canvas, in CSS pixels.
  function places() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const spans = [data.x, data.y].map((all) => Math.max(...all) - Math.min(...all) || 1);
    const scale = Math.min((width - 24) / spans[0], (height - 24) / spans[1]);
    return data.x.map((x, i) =>
      view.zoom.apply([width / 2 + (x - 5000) * scale, height / 2 + (data.y[i] - 5000) * scale]),
    );
  }

  function strokeTies(at, ties, colour, width) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    // One path for each tie: a single long one is far slower to rasterise.
    for (const [a, b] of ties) {
      pen.beginPath();
      pen.moveTo(at[a][0], at[a][1]);
      pen.lineTo(at[b][0], at[b][1]);
      pen.stroke();
    }
  }

  function paint() {
    const ratio = Math.max(window.devicePixelRatio, 1.5);
    canvas.width = canvas.clientWidth * ratio;
    canvas.height = canvas.clientHeight * ratio;
    pen.scale(ratio, ratio);
    const at = places();
    const ties = shownTies();
    const radius = Math.max(1.6, Math.min(7, (0.1 * canvas.clientWidth) / Math.sqrt(n / view.zoom.k)));
    // The more ties, the fainter each, so that the recruitments stay in sight.
    const opacity = Math.min(0.55, 7 / Math.sqrt(ties.length + 1)) / (view.person === null ? 1 : 3);
    strokeTies(at, ties, `rgba(50, 50, 50, ${opacity})`, 1 / ratio);
    strokeTies(at, known, "#000", 1.2);
    strokeTies(at, recruitments, RECRUITMENT, Math.max(1, radius / 3));
    if (view.person !== null) strokeTies(at, likeliestOf(view.person), CHOSEN, 2.5);
    pen.strokeStyle = "#222";
    at.forEach(([x, y], i) => {
      const size = i === view.person ? 1.6 * radius + 2 : radius;
      pen.lineWidth = i === view.person ? 2.5 : 0.7;
      pen.fillStyle = colourOf(colourings[view.colouring].classes[i]);
      pen.beginPath();
      if (data.wave[i] === 0) pen.rect(x - size - 1, y - size - 1, 2 * size + 2, 2 * size + 2);
      else pen.arc(x, y, size, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    });
  }

  let waiting = false;
  function repaint() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      paint();
    });
  }

  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  function describeTies() {
    const ties = shownTies();
    if (view.draw !== null) {
      return `Draw ${view.draw + 1} of ${data.draws.length}: one network that fits the data, with ${count(ties.length)} hidden ties.`;
    }
    if (!data.posterior) return `${count(ties.length)} inferred ties. Annealing cannot say how many are right.`;
    if (ties.length === 0) return "No inferred tie is as likely as that.";
    const right = ties.reduce((sum, tie) => sum + tie[2], 0);
    return `${count(ties.length)} inferred ties shown. If the model holds, about ${count(right)} (${count((100 * right) / ties.length)}%) are expected to be right.`;
  }

  function nameOf(i) {
    const { name, labels, classes } = colourings[view.colouring];
    const trait = view.colouring < data.colourings.length && classes[i] >= 0 ? `, ${name} ${labels[classes[i]]}` : "";
    return `${data.ids ? data.ids[i] : "a respondent"} in tree ${data.tree[i] + 1}, wave ${data.wave[i]}${trait}`;
  }

  function describePerson() {
    if (view.person === null) {
      const hint = element("p", "Click a respondent to see their likeliest ties. Drag to move. Pinch, or scroll with Ctrl, to zoom.");
      hint.className = "small hint";
      return [hint];
    }
    const items = likeliestOf(view.person).map(([a, b, probability]) =>
      element("li", data.posterior ? `Probability ${probability.toFixed(2)}: ` : "", nameOf(a + b - view.person)),
    );
    const lead = items.length > 0 ? "The likeliest hidden ties, in orange, of" : "No hidden tie is listed for";
    return [element("p", `${lead} ${nameOf(view.person)}.`), element("ul", ...items)];
  }

  function describeColours() {
    const { labels, classes } = colourings[view.colouring];
    const key = (label, place) => {
      const swatch = element("span");
      swatch.className = "swatch";
      swatch.style.background = colourOf(place);
      return element("span", swatch, label);
    };
    const lines = `Blue lines are recruitments, ${known.length > 0 ? "black lines known ties, " : ""}grey lines inferred ties, and squares seeds.`;
    return [...labels.map(key), ...(classes.includes(-1) ? [key("other or missing", -1)] : []), element("br"), lines];
  }

  function update(change) {
    Object.assign(view, change);
    byId("least-value").textContent = view.least.toFixed(2);
    byId("likely").disabled = view.draw === null;
    byId("shown").textContent = describeTies();
    byId("person").replaceChildren(...describePerson());
    byId("legend").replaceChildren(...describeColours());
    repaint();
  }

  function nearest(event) {
    const [x, y] = d3.pointer(event);
    const distances = places().map((place) => Math.hypot(place[0] - x, place[1] - y));
    const least = Math.min(...distances);
    return least < 20 ? distances.indexOf(least) : null;
  }

  const picture = d3.select(canvas);
  const zoom = d3
    .zoom()
    .scaleExtent([1, 40])
    // A plain scroll, or one finger on the whole picture, still moves the page.
    .filter((event) =>
      event.type === "wheel" ? event.ctrlKey : !event.button && (event.touches?.length !== 1 || view.zoom.k > 1),
    )
    .on("zoom", (event) => {
      view.zoom = event.transform;
      repaint();
    });
  const stepDraw = (by) => () =>
    update({ draw: ((view.draw ?? (by > 0 ? -1 : 0)) + by + data.draws.length) % data.draws.length });

  picture.call(zoom).on("click", (event) => update({ person: nearest(event) }));
  byId("zoom-in").onclick = () => zoom.scaleBy(picture, 1.6);
  byId("zoom-out").onclick = () => zoom.scaleBy(picture, 1 / 1.6);
  byId("zoom-reset").onclick = () => zoom.transform(picture, d3.zoomIdentity);
  byId("next-draw").onclick = stepDraw(1);
  byId("previous-draw").onclick = stepDraw(-1);
  byId("likely").onclick = () => update({ draw: null });
  byId("least").oninput = (event) => update({ least: Number(event.target.value), draw: null });
  byId("colour").onchange = (event) => update({ colouring: event.target.selectedIndex });
  byId("colour").append(...colourings.map((colouring) => element("option", colouring.name)));
  byId("draw-controls").hidden = data.draws.length === 0;
  byId("least-control").hidden = !data.posterior;
  byId("least").min = data.lowest;
  byId("least").value = Math.max(data.lowest, data.legible);
  window.addEventListener("resize", repaint);
  update({ least: Number(byId("least").value) });
  paint();
}
