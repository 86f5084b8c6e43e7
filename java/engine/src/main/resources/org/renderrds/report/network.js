// The network and its controls, from what NetworkData.java writes. `view` is the one state: the
// picture, the text and the controls are all set from it.
{
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent);
  const n = data.x.length;
  const everyone = data.x.map((_, i) => i);
  const canvas = byId("picture");

  const CATEGORIES = ["#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#000000"];
  const LOW_TO_HIGH = ["#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"];
  const OF_TIES = ["#c23b00", "#7b2d8e", "#00704a", "#b0006d", "#7a5c00", "#222222", "#006d80", "#4646c8"];
  const [RECRUITMENT, OTHER] = ["#0072b2", "#ffffff"];
  const [ZOOM_STEP, PAN_STEP, FINE_STEPS] = [1.6, 60, 10_000];

  const count = (value) => value.toLocaleString("en-US");
  const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
  const inRows = (flat, width) =>
    Array.from({ length: flat.length / width }, (_, i) => flat.slice(i * width, (i + 1) * width));
  const pairs = inRows(data.pairs, 3);
  const recruitments = inRows(data.recruitments, 2);
  const known = inRows(data.known, 2);
  const colourings = [...data.colourings, byTree(), byWave()];
  const inOrder = [...everyone].sort((a, b) => data.tree[a] - data.tree[b] || data.wave[a] - data.wave[b]);
  const names = nameEveryone();

  // `least` is in hundredths.
  const lowest = Math.round(100 * data.lowest);
  const view = { least: Math.round(100 * data.legible), draw: null, person: null, colouring: 0, zoom: d3.zoomIdentity };

  function byTree() {
    const nTrees = Math.min(Math.max(...data.tree) + 1, CATEGORIES.length);
    const labels = Array.from({ length: nTrees }, (_, i) => `tree ${i + 1}`);
    return { name: "seed's tree", labels, rest: "smaller trees", classes: data.tree.map((t) => (t < nTrees ? t : -1)) };
  }

  function byWave() {
    const last = Math.max(...data.wave);
    const width = Math.ceil((last + 1) / 4);
    const labels = [];
    for (let from = 0; from <= last; from += width) {
      const to = Math.min(last, from + width - 1);
      labels.push(from === to ? `wave ${from}` : `waves ${from} to ${to}`);
    }
    return { name: "wave", ordered: true, labels, classes: data.wave.map((w) => Math.floor(w / width)) };
  }

  // Those of one tree and wave are counted from left to right.
  function nameEveryone() {
    const seen = new Map();
    return everyone.map((i) => {
      const place = `tree ${data.tree[i] + 1}, ${data.wave[i] === 0 ? "seed" : `wave ${data.wave[i]}`}`;
      seen.set(place, (seen.get(place) ?? 0) + 1);
      return data.ids ? `${data.ids[i]} (${place})` : `${place}${data.wave[i] === 0 ? "" : `, dot ${seen.get(place)}`}`;
    });
  }

  function colourOf(place) {
    const { ordered, labels } = colourings[view.colouring];
    if (place < 0) return OTHER;
    return ordered ? LOW_TO_HIGH[Math.round((place * (LOW_TO_HIGH.length - 1)) / (labels.length - 1 || 1))] : CATEGORIES[place];
  }

  function shownTies() {
    if (view.draw !== null) return inRows(data.draws[view.draw], 2);
    return data.posterior ? pairs.filter((pair) => pair[2] >= (view.least * FINE_STEPS) / 100) : pairs;
  }

  function likeliestOf(person) {
    return pairs
      .filter(([a, b]) => a === person || b === person)
      .slice(0, OF_TIES.length)
      .map(([a, b, steps], rank) => ({
        other: a + b - person,
        probability: steps / FINE_STEPS,
        letter: String.fromCharCode(65 + rank),
        colour: OF_TIES[rank],
      }));
  }

  // Each respondent's place on the canvas, in CSS pixels.
  function places(transform = view.zoom) {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const spans = [data.x, data.y].map((all) => Math.max(...all) - Math.min(...all) || 1);
    const scale = Math.min((width - 32) / spans[0], (height - 32) / spans[1]);
    return data.x.map((x, i) => transform.apply([width / 2 + (x - 5000) * scale, height / 2 + (data.y[i] - 5000) * scale]));
  }

  function scene(person) {
    const at = places();
    const lines = (ties) => ties.map(([a, b]) => [at[a], at[b]]);
    const ties = shownTies();
    const own = person === null ? [] : likeliestOf(person);
    const radius = Math.max(1.6, Math.min(7, (0.09 * canvas.clientWidth) / Math.sqrt(n / view.zoom.k)));
    const faded = person === null ? 1 : 0.3;
    const letters = person === null ? [] : placeBadges(at[person], own.map((tie) => at[tie.other]), canvas.clientWidth, canvas.clientHeight);
    return {
      strokes: [
        // The more ties, the fainter each, so that the recruitments stay in sight.
        { lines: lines(ties), colour: "#323232", opacity: faded * Math.min(0.55, 7 / Math.sqrt(ties.length + 1)), width: 0.7 },
        { lines: lines(known), colour: "#000", opacity: faded, width: 1.2 },
        { lines: lines(recruitments), colour: RECRUITMENT, opacity: faded, width: Math.max(1, radius / 3) },
        ...own.flatMap(({ other, colour, probability }, rank) => [
          { lines: lines([[person, other]]), colour, width: 1.5 + 3 * Math.max(probability, 0) },
          { lines: [[letters[rank].anchor, letters[rank].spot]], colour, width: 1 },
        ]),
      ],
      dots: at.map(([x, y], i) => ({
        x,
        y,
        radius: (i === person ? 1.6 * radius + 2 : radius) + (data.wave[i] === 0 ? 1 : 0),
        square: data.wave[i] === 0,
        fill: colourOf(colourings[view.colouring].classes[i]),
        opacity: i === person || own.some((tie) => tie.other === i) ? 1 : faded,
        outline: i === person ? 2.5 : 0.7,
      })),
      badges: own.map(({ letter, colour }, rank) => {
        const [x, y] = letters[rank].spot;
        return { x, y, radius: 9, fill: colour, outline: 0.5, letter };
      }),
    };
  }

  let waiting = false;
  function repaint() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      paintScene(canvas, scene(view.person));
    });
  }

  function describeTies() {
    const nTies = shownTies().length;
    if (view.draw !== null) {
      return `Draw ${view.draw + 1} of ${data.draws.length}: one network that fits the data, with ${counted(nTies, "hidden tie")} and no cut-off.`;
    }
    if (!data.posterior) return `${counted(nTies, "inferred tie")}. Annealing cannot say how many are right.`;
    const cutOff = `a probability of ${(view.least / 100).toFixed(2)} or more`;
    if (nTies === 0) return `No inferred tie has ${cutOff}.`;
    const right = data.right[view.least];
    const expected = `about ${count(Math.round(right))} (${Math.round((100 * right) / nTies)}%) ${Math.round(right) === 1 ? "is" : "are"} expected to be right`;
    return `${counted(nTies, "inferred tie")} shown, with ${cutOff}. If the model holds, ${expected}.`;
  }

  // No pair is certain or impossible, so none reads 1.00 or 0.00.
  function inWords(probability) {
    return probability < 0.01 ? "under 0.01" : probability > 0.99 ? "over 0.99" : probability.toFixed(2);
  }

  function describePerson() {
    if (view.person === null) return [];
    const items = likeliestOf(view.person).map(({ other, probability, letter, colour }) => {
      const badge = Object.assign(element("span", letter), { className: "badge" });
      badge.style.background = colour;
      const link = Object.assign(element("button", names[other]), { type: "button", className: "link" });
      link.onclick = () => {
        byId("person").focus({ preventScroll: true });
        choose(other);
      };
      return element("li", badge, data.posterior ? element("b", inWords(probability)) : "", " ", link);
    });
    const lead = items.length > 0 ? "The likeliest hidden ties of" : "No hidden tie is listed for";
    const ending = items.length > 0 && data.posterior ? ", with their probabilities, whatever the cut-off:" : ".";
    return [element("p", `${lead} ${names[view.person]}${ending}`), element("ul", ...items)];
  }

  function keys() {
    const { labels, classes, rest = "other or missing" } = colourings[view.colouring];
    return [...labels.map((label, place) => [label, colourOf(place)]), ...(classes.includes(-1) ? [[rest, OTHER]] : [])];
  }

  const linesKey = `Blue lines are recruitments, ${known.length > 0 ? "black lines known ties, " : ""}grey lines inferred ties, and squares seeds.`;

  function describeColours() {
    const swatches = keys().map(([label, colour]) => {
      const swatch = Object.assign(element("span"), { className: "swatch" });
      swatch.style.background = colour;
      return element("span", swatch, label);
    });
    return [element("b", `${colourings[view.colouring].name}: `), ...swatches, element("br"), linesKey];
  }

  function update(change) {
    Object.assign(view, change);
    view.least = Math.max(view.least, lowest);
    byId("least").value = view.least / 100;
    byId("least-value").textContent = view.draw === null ? (view.least / 100).toFixed(2) : "none";
    byId("colour").selectedIndex = view.colouring;
    byId("respondent").selectedIndex = inOrder.indexOf(view.person) + 1;
    byId("likely").ariaPressed = view.draw === null;
    byId("keys").hidden = view.person !== null;
    byId("shown").textContent = describeTies();
    byId("person").replaceChildren(...describePerson());
    byId("legend").replaceChildren(...describeColours());
    repaint();
  }

  const middle = () => [canvas.clientWidth / 2, canvas.clientHeight / 2];
  const isInSight = ([x, y]) => x >= 0 && y >= 0 && x <= canvas.clientWidth && y <= canvas.clientHeight;
  const centreOn = (person) => zoom.translateTo(picture, ...places(d3.zoomIdentity)[person]);

  function nearest([x, y], reach = Infinity) {
    const distances = places().map((place) => Math.hypot(place[0] - x, place[1] - y));
    const least = Math.min(...distances);
    return least < reach ? distances.indexOf(least) : null;
  }

  function choose(person) {
    update({ person });
    if (person === null) return;
    if (!isInSight(places()[person])) centreOn(person);
    for (const part of [canvas, byId("person")]) part.scrollIntoView({ block: "nearest" });
  }

  // The middle of the trees is empty, so a zoom goes to the chosen respondent, or else to a crowd.
  function zoomIn() {
    const at = places();
    const reach = canvas.clientHeight / (4 * ZOOM_STEP);
    const crowd = (i) => at.filter(([x, y]) => Math.hypot(x - at[i][0], y - at[i][1]) < reach).length;
    const busiest = () => everyone.filter((i) => isInSight(at[i])).map((i) => [crowd(i), i]).sort((a, b) => b[0] - a[0])[0]?.[1];
    const person = view.person ?? (view.zoom.k === 1 ? busiest() : undefined) ?? nearest(middle());
    zoom.scaleBy(picture, ZOOM_STEP);
    centreOn(person);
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
  const showWhole = () => zoom.transform(picture, d3.zoomIdentity);
  const zoomOut = () => (view.zoom.k < 1.01 * ZOOM_STEP ? showWhole() : zoom.scaleBy(picture, 1 / ZOOM_STEP));
  const pan = (right, down) => () => zoom.translateBy(picture, (-right * PAN_STEP) / view.zoom.k, (-down * PAN_STEP) / view.zoom.k);
  const stepDraw = (by) => () =>
    update({ draw: ((view.draw ?? (by > 0 ? -1 : 0)) + by + data.draws.length) % data.draws.length });
  const onKey = {
    ArrowLeft: pan(-1, 0),
    ArrowRight: pan(1, 0),
    ArrowUp: pan(0, -1),
    ArrowDown: pan(0, 1),
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    Enter: () => choose(nearest(middle())),
    Escape: () => choose(null),
  };

  picture.call(zoom).on("click", (event) => choose(nearest(d3.pointer(event), 20)));
  canvas.onkeydown = (event) => {
    if (!onKey[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onKey[event.key]();
  };
  byId("zoom-in").onclick = zoomIn;
  byId("zoom-out").onclick = zoomOut;
  byId("zoom-reset").onclick = showWhole;
  byId("next-draw").onclick = stepDraw(1);
  byId("previous-draw").onclick = stepDraw(-1);
  byId("likely").onclick = () => update({ draw: null });
  byId("least").oninput = (event) => update({ least: Math.round(100 * event.target.value), draw: null });
  byId("colour").oninput = (event) => update({ colouring: event.target.selectedIndex });
  byId("respondent").oninput = (event) => choose(inOrder[event.target.selectedIndex - 1] ?? null);
  byId("colour").append(...colourings.map((colouring) => element("option", colouring.name)));
  byId("respondent").append(element("option", "nobody"), ...inOrder.map((i) => element("option", names[i])));
  byId("draw-controls").hidden = data.draws.length === 0;
  byId("least-control").hidden = !data.posterior;
  byId("least").min = data.lowest;

  // A saved figure singles nobody out, whoever is chosen on the page.
  document.querySelector("#network > .controls").append(
    saveButtons("the network", () => {
      const [width, height] = [canvas.clientWidth, canvas.clientHeight];
      const title = `The network, coloured by ${colourings[view.colouring].name}`;
      const notes = [linesKey, describeTies(), byId("caution").textContent];
      return { title, drawing: sceneAsSvg(scene(null), width, height), width, height, keys: keys(), notes };
    }),
  );

  // The history keeps the cut-off and the colour for Back. The browser may refill the controls on
  // its own, so they are set again once it has.
  const remember = () => history.replaceState({ least: view.least, colour: colourings[view.colouring].name }, "");
  byId("least").onchange = byId("colour").onchange = remember;
  window.addEventListener("hashchange", remember);
  window.addEventListener("pageshow", () => update({}));
  window.addEventListener("resize", repaint);
  update({
    least: history.state?.least ?? view.least,
    colouring: Math.max(0, colourings.findIndex(({ name }) => name === history.state?.colour)),
  });
  paintScene(canvas, scene(null));
}
