import { defineText } from "../site/language";

/** The pages for getting better, by their paths. */
export const LEARN_PAGES = { puzzles: "/puzzles", review: "/review", leaks: "/leaks", lesson: "/lesson" };
export type LearnPageName = keyof typeof LEARN_PAGES;

export const useLearnText = defineText({
  learn: ["Learn", "上達"],
  puzzles: ["Puzzles", "問題"],
  review: ["Review a game", "牌譜検討"],
  leaks: ["Your leaks", "弱点"],
  lesson: ["Lesson", "入門"],
});
