import { definePlugin } from "@spume/core/selection";
import { Check } from "./check.js";
import { Dict } from "./dict.js";
import { Explain } from "./explain.js";
import { List } from "./list.js";
import { Manifest } from "./manifest.js";
import { New } from "./new.js";
import { Post } from "./post.js";
import { Run } from "./run.js";
import { Test } from "./test.js";

export default definePlugin({ models: [Run, Post, Check, Test, Dict, List, Explain, New, Manifest] });
