import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "vitest";

/** Runs every rule, but describes only what fails, and opens no second page, which only foreign frames need. */
const axe = (page) => new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();

/** Checks the page as it stands, wide in light and at 390 px in dark: no serious axe finding, no sideways scroll. */
export async function expectAccessible(page) {
  const before = page.viewportSize();
  for (const [width, colorScheme] of [
    [390, "dark"],
    [1280, "light"],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // Colours fade from one scheme to the other, and axe would measure them on the way.
    await page.evaluate(() => {
      for (const animation of document.getAnimations())
        if (animation instanceof CSSTransition) animation.finish();
    });
    const { violations } = await axe(page).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(
      serious.map(({ id, nodes }) => `${width} px, ${id}: ${nodes.map(({ html }) => html).join(" ")}`),
    ).toEqual([]);
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
    await expect.poll(overflow).toBe(0);
  }
  await page.setViewportSize(before);
}
