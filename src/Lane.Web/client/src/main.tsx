import "./styles/base.css";
import "./ui/ui.css";
import "./ui/markdown.css";
import "./shell/shell.css";
import { render } from "preact";
import { startBoard } from "./api/board";
import { startEvents } from "./api/events";
import { startSession } from "./api/session";
import { App } from "./shell/App";
import { startKeys } from "./shell/commands";
import { startRouter } from "./shell/router";

startSession();
startEvents();
startBoard();
startRouter();
startKeys();
render(<App />, document.getElementById("app") ?? document.body);
