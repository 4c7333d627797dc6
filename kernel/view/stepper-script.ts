/**
 * Brings steppers to life in the browser. The function below travels as text inside an output, so it may use nothing
 * from outside itself. It finds steppers by class and needs no ids, which keeps outputs the same from run to run.
 */
import { asScript } from "./escape.js";
import { tint } from "./palette.js";

function startSteppers(focus: string, edge: string): void {
  const litShape = `fill:#ffe28a;stroke:${edge};stroke-width:2.5`;
  for (const stepper of document.querySelectorAll<HTMLElement>(".pb-stepper:not([data-started])")) {
    stepper.dataset.started = "";
    const all = (selector: string): HTMLElement[] => [...stepper.querySelectorAll<HTMLElement>(selector)];
    const captions = all(".pb-caption");
    const last = captions.length - 1;
    for (const live of all(".pb-live")) live.style.display = "";
    for (const image of stepper.querySelectorAll<HTMLImageElement>("img.pb-drawing")) {
      const bytes = Uint8Array.from(atob(image.src.split(",")[1] ?? ""), (byte) => byte.charCodeAt(0));
      const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml").firstElementChild;
      // The drawing may come from a notebook that nobody trusts. Inside the page, only its shapes may stay.
      if (!(svg instanceof SVGSVGElement)) continue;
      for (const part of [svg, ...svg.querySelectorAll("*")]) {
        if (
          part.namespaceURI !== "http://www.w3.org/2000/svg" ||
          !/^(svg|g|path|rect|ellipse|text)$/.test(part.localName)
        )
          part.replaceWith();
        for (const { name, value } of [...part.attributes])
          if (/^on|href/i.test(name) || /[(\\]/.test(value)) part.removeAttribute(name);
      }
      svg.setAttribute("role", "img");
      svg.setAttribute("aria-label", image.alt);
      svg.style.cssText = image.style.cssText;
      image.replaceWith(svg);
    }

    for (const head of all("thead")) {
      Object.assign(head.style, {
        position: "sticky",
        top: "0",
        zIndex: "1",
        background: "var(--jp-layout-color0, Canvas)",
      });
    }

    const controls = document.createElement("div");
    controls.className = "pb-controls";
    controls.style.cssText = "display:flex;flex-wrap:wrap;gap:6px;align-items:center;margin:6px 0";
    const slider = Object.assign(document.createElement("input"), { type: "range", min: "0", max: `${last}` });
    slider.setAttribute("aria-label", "Step");
    slider.style.cssText = "flex:1;min-width:80px;max-width:260px";
    const counter = document.createElement("span");

    // Caption 0 goes with the finished picture; caption n goes with step n − 1.
    const show = (caption: number): void => {
      slider.value = `${caption}`;
      const step = slider.valueAsNumber - 1;
      counter.textContent = step < 0 ? `${last} steps` : `step ${step + 1} of ${last}`;
      for (const [i, element] of captions.entries()) element.style.display = i === step + 1 ? "" : "none";
      for (const scene of all(".pb-scene"))
        scene.style.display = (step < 0 ? "still" in scene.dataset : scene.dataset.step === `${step}`) ? "" : "none";
      for (const element of all("[data-steps]")) {
        const lit = element.dataset.steps?.split(" ").includes(`${step}`) === true;
        element.toggleAttribute("data-lit", lit);
        if (element.tagName === "g") {
          element.firstElementChild?.setAttribute("style", lit ? litShape : "");
          continue;
        }
        element.dataset.background ??= element.style.background;
        element.style.background = lit ? focus : element.dataset.background;
        element.style.outline = lit ? `2px solid ${edge}` : "";
        element.style.outlineOffset = "-2px";
        const scroller = element.closest<HTMLElement>(".pb-scroll");
        if (scroller === null) continue;
        // A trace that scrolls ends in a cut row and a line, which shows that there is more.
        if (element.tagName === "TR" && (element.parentElement?.childElementCount ?? 0) > 15)
          Object.assign(scroller.style, {
            maxHeight: "24em",
            width: "fit-content",
            maxWidth: "100%",
            borderBottom: "2px solid rgba(128,134,146,.55)",
          });
        if (!lit) continue;
        const [inner, outer] = [element.getBoundingClientRect(), scroller.getBoundingClientRect()];
        scroller.scrollTop += inner.top - outer.top - outer.height / 2;
        if (element.tagName !== "TR") scroller.scrollLeft += inner.left - outer.left - outer.width / 2;
      }
      for (const node of all("g[data-appears],g[data-active]")) {
        const active = Number(node.dataset.active ?? Infinity);
        node.style.display = step >= 0 && Number(node.dataset.appears) > step ? "none" : "";
        const [shape, note] = [node.querySelector("rect"), node.querySelector<SVGElement>(".note")];
        if (shape !== null) shape.style.cssText = active === step ? litShape : "";
        if (note !== null) note.style.display = step >= 0 && active > step ? "none" : "";
      }
    };

    const moves: [string, () => number][] = [
      ["« Start", () => 1],
      ["‹ Back", () => slider.valueAsNumber - 1],
      ["Next ›", () => slider.valueAsNumber + 1],
      ["End »", () => last],
    ];
    for (const [text, target] of moves) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: text });
      button.style.cssText =
        "font:inherit;color:inherit;cursor:pointer;padding:2px 10px;border-radius:5px;" +
        "border:1px solid rgba(128,134,146,.55);background:rgba(128,134,146,.12)";
      button.addEventListener("click", () => show(target()));
      controls.append(button);
    }
    slider.addEventListener("input", () => show(slider.valueAsNumber));
    controls.append(slider, counter);
    stepper.prepend(controls);
    captions[0]?.parentElement?.setAttribute("aria-live", "polite");
    show(0);
  }
}

export const STEPPER_SCRIPT = asScript(startSteppers, tint("focus", 0.28), "#c98a00");
