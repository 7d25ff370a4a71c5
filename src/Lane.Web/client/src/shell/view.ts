import type { ComponentType } from "preact";
import type { BoardInfo } from "../api/types";
import type { IconName } from "../ui/Icon";

/** A screen, as the router, the navigation and the palette know it. */
export interface View {
  /** Such as "/runs". The view also gets the paths below it, and finds the rest of one in `rest`. */
  path: string;
  title: string;
  icon: IconName;
  /** The key after "g" that goes there. */
  key: string;
  component: ComponentType<{ rest: string }>;
  /** It shows the tasks that the query chooses, so the query is carried over from another such view. */
  usesQuery?: boolean;
  /** A number beside its name, unless it is 0. */
  count?: (board: BoardInfo) => number;
  /** Whether the navigation lists it. The default is always. */
  isListed?: (board: BoardInfo) => boolean;
}
