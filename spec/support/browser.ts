import { chromium } from "playwright-core";
import { tool } from "./tools.js";

export function launchBrowser() {
  return chromium.launch({
    executablePath: tool("chromium"),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}
