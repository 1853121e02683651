// Draws the app that app.json describes. The project's text only ever becomes textContent.
"use strict";

const VARIABLE = /<[^>]*>|\{[^}]*\}/;
const byId = (id) => document.getElementById(id);

let state = { build: 0 };
let rows = [];
let cards = new Map();
let wires = [];

function add(parent, tag, className, text) {
  const node = document.createElement(tag);
  node.className = className;
  node.textContent = text || "";
  return parent.appendChild(node);
}

// Lets a long name wrap between its words.
function addName(parent, tag, name) {
  const node = add(parent, tag, "");
  name.replace(/([a-z0-9](?=[A-Z])|_)/g, "$1\n").split("\n").forEach((word) => {
    node.appendChild(document.createTextNode(word));
    node.appendChild(document.createElement("wbr"));
  });
}

function request(method, url, headers, body, done) {
  const call = new XMLHttpRequest();
  call.open(method, url);
  headers.forEach((header) => call.setRequestHeader(header[0], header[1]));
  call.onloadend = () => done(call);
  call.send(body);
}

// The picture

function draw(app) {
  document.title = app.name + " · deployless";
  byId("name").textContent = app.name;
  byId("facts").textContent = "Stage " + app.stage + " · AWS is " + state.backing;
  ["functions", "resources", "wires"].forEach((id) => (byId(id).textContent = ""));
  cards = new Map();
  wires = [];
  app.resources.forEach(drawResource);
  if (app.resources.length === 0) {
    add(byId("resources"), "small", "", "None declared");
  }
  rows = app.functions.map((lambda) => drawFunction(lambda, app));
  filter();
}

function drawCard(parent, className, id) {
  const card = add(parent, "article", className);
  card.tabIndex = 0;
  card.onmouseenter = card.onfocus = () => highlight(id);
  card.onmouseleave = card.onblur = () => highlight(null);
  cards.set(id, card);
  return card;
}

function drawResource(resource) {
  const card = drawCard(byId("resources"), "resource", resource.id);
  add(card, "small", "", resource.kind);
  add(card, "h3", "", resource.name);
  addName(card, "small", resource.variable || "");
}

function drawFunction(lambda, app) {
  const row = add(byId("functions"), "div", "row");
  const entries = add(row, "div", "entries");
  lambda.routes.forEach((route) =>
    (route.methods.length ? route.methods : ["ANY"]).forEach((method) => {
      const entry = drawEntry(entries, "", method, route.rule, () => chooseRoute(route, method));
      if (route.auth !== "none") {
        add(entry, "span", "auth", route.auth);
      }
    }),
  );
  lambda.triggers.forEach((trigger) => {
    drawEntry(entries, "trigger", trigger.kind, trigger.text, () => chooseTrigger(lambda));
    if (trigger.resource) {
      connect(lambda.id, trigger.resource, "event");
    }
  });
  if (!entries.firstChild) {
    add(entries, "small", "entry", "Routes that are known only at run time");
  }

  const card = drawCard(row, "function", lambda.id);
  addName(card, "h3", lambda.id);
  add(card, "small", "", lambda.description);
  add(card, "small", "", lambda.memory + " MB · " + lambda.timeout + " s");
  lambda.grants.forEach((grant) => {
    const kind = grant.level === "crud" ? "full" : "limited";
    const resource = app.resources.find((found) => found.id === grant.resource);
    add(card, "small", kind, grant.level + " " + resource.name);
    connect(lambda.id, grant.resource, kind);
  });
  if (lambda.policies) {
    add(card, "small", "limited", "own policies: " + lambda.policies);
  }
  return { row: row, card: card, entries: Array.from(entries.children) };
}

function drawEntry(parent, className, verb, text, choose) {
  const entry = add(parent, "button", "entry " + className);
  add(entry, "span", "verb", verb);
  add(entry, "span", "rule", text);
  entry.onclick = () => {
    Array.from(document.querySelectorAll(".chosen")).forEach((old) => old.classList.remove("chosen"));
    entry.classList.add("chosen");
    choose();
  };
  return entry;
}

function connect(lambda, resource, kind) {
  const path = document.createElementNS(byId("wires").namespaceURI, "path");
  byId("wires").appendChild(path).setAttribute("class", kind);
  wires.push({ from: lambda, to: resource, kind: kind, path: path });
}

function placeWires() {
  const origin = byId("picture").getBoundingClientRect();
  const boxes = new Map();
  cards.forEach((card, id) => boxes.set(id, card.getBoundingClientRect()));
  wires.forEach((wire) => {
    const from = boxes.get(wire.from);
    const to = boxes.get(wire.to);
    const shift = (wire.kind === "event" ? 10 : 0) - origin.top;
    const start = [from.right - origin.left, from.top + from.height / 2 + shift];
    const end = [to.left - origin.left, to.top + to.height / 2 + shift];
    const middle = (start[0] + end[0]) / 2;
    const curve = "M" + start + "C" + [middle, start[1], middle, end[1], end];
    wire.path.setAttribute("d", from.height ? curve : "");
  });
}

// Fades all that is not connected to one function or resource.
function highlight(id) {
  const near = new Set([id]);
  wires.forEach((wire) => {
    const touches = wire.from === id || wire.to === id;
    if (touches) {
      near.add(wire.from).add(wire.to);
    }
    wire.path.setAttribute("class", wire.kind + (id && !touches ? " dim" : ""));
  });
  cards.forEach((card, key) => card.classList.toggle("dim", id !== null && !near.has(key)));
}

function filter() {
  const wanted = byId("filter").value.trim().toLowerCase();
  const matches = (node) => node.textContent.toLowerCase().includes(wanted);
  rows.forEach((row) => {
    row.entries.forEach((entry) => (entry.hidden = !matches(entry) && !matches(row.card)));
    row.row.hidden = row.entries.every((entry) => entry.hidden);
  });
  placeWires();
}

// The form

function chooseRoute(route, method) {
  const hasBody = ["POST", "PUT", "PATCH"].includes(method);
  // A token that was typed for one route is likely to be wanted for the next.
  const headers = typedHeaders().filter((header) => !/^(content-type|x-api-key)$/i.test(header[0]));
  if (route.header && !headers.some((header) => header[0].toLowerCase() === route.header.toLowerCase())) {
    headers.push([route.header, "local"]);
  }
  if (route.key) {
    headers.push(["x-api-key", state.apiKey]);
  }
  if (hasBody) {
    headers.push(["Content-Type", "application/json"]);
  }
  byId("headers").value = headers.map((header) => header.join(": ")).join("\n");
  fill(route.source, method === "ANY" ? "GET" : method, route.rule, hasBody ? "{}" : "");
}

function chooseTrigger(lambda) {
  const event = JSON.stringify(lambda.event, null, 2);
  fill("The body is the event for " + lambda.id, "POST", "/_deployless/invoke/" + lambda.id, event);
}

function fill(source, method, path, body) {
  byId("source").textContent = source;
  byId("method").value = method;
  byId("path").value = path;
  byId("body").value = body;
  byId("response").hidden = true;
  byId("path").focus();
  selectVariable();
}

// Returns whether the path still holds one.
function selectVariable() {
  const found = VARIABLE.exec(byId("path").value.split("?")[0]);
  if (found) {
    byId("path").focus();
    byId("path").setSelectionRange(found.index, found.index + found[0].length);
  }
  return found !== null;
}

function typedHeaders() {
  return byId("headers")
    .value.split("\n")
    .filter((line) => line.includes(":"))
    .map((line) => [line.slice(0, line.indexOf(":")).trim(), line.slice(line.indexOf(":") + 1).trim()]);
}

function send(event) {
  event.preventDefault();
  if (selectVariable()) {
    show("Put a value in place of the selected variable", true, "", "");
    return;
  }
  const url = location.origin + "/" + byId("path").value.trim().replace(/^\//, "");
  const start = Date.now();
  show("Waiting…", false, "", "");
  try {
    request(byId("method").value, url, typedHeaders(), byId("body").value || null, (call) => {
      const status = call.status ? call.status + " in " + (Date.now() - start) + " ms" : "No answer";
      show(status, !call.status || call.status >= 400, readable(call), call.getAllResponseHeaders());
    });
  } catch (error) {
    show("The browser refuses this request", true, error.message, "");
  }
}

function readable(call) {
  const text = call.responseText;
  try {
    // Long integers would not survive being parsed.
    return /\d{16}/.test(text) ? text : JSON.stringify(JSON.parse(text), null, 2);
  } catch (notJson) {
    return text.slice(0, 100000);
  }
}

function show(status, bad, body, headers) {
  byId("response").hidden = false;
  byId("status").textContent = status;
  byId("status").className = bad ? "bad" : "";
  byId("response-body").textContent = body;
  byId("response-body").hidden = !body;
  byId("response-headers").textContent = headers;
}

// Keeping up with the server

function poll() {
  request("GET", "state.json", [], null, (call) => {
    setTimeout(poll, 1000);
    if (call.status !== 200) {
      state.build = 0;
      tell("The server has stopped", true);
      return;
    }
    const drawn = state.build;
    state = JSON.parse(call.responseText);
    tell(state.failed ? "Build failed; serving the last good one" : "Up to date", state.failed);
    const diagnostics = state.diagnostics.join("\n\n");
    if (byId("diagnostics").textContent !== diagnostics) {
      byId("diagnostics").textContent = diagnostics;
    }
    byId("diagnostics").hidden = !diagnostics;
    byId("diagnostics").className = state.failed ? "bad" : "";
    if (state.build !== drawn) {
      request("GET", "app.json", [], null, (app) => draw(JSON.parse(app.responseText)));
    }
  });
}

function tell(text, bad) {
  if (byId("state").textContent !== text) {
    byId("state").textContent = text;
    byId("state").className = bad ? "bad" : "";
  }
}

byId("form").onsubmit = send;
byId("filter").oninput = filter;
window.onresize = placeWires;
poll();
