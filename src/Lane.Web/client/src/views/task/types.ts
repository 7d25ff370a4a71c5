import { CARD_FIELDS, type Card, type Comment, type Progress, type TaskRef } from "../../api/types";

export const DETAIL_FIELDS = `${CARD_FIELDS},rev,body,checklist,comments,progress,start,estimate,spent,deferred_until,fields,author,created,updated,claim,resolution,aliases`;

export interface Detail extends Card {
  rev: string;
  body: string;
  checklist: { position: number; text: string; done: boolean }[];
  comments: Comment[];
  progress: Progress | null;
  start: string | null;
  estimate: number | null;
  spent: number | null;
  deferred_until: string | null;
  fields: Record<string, unknown>;
  author: string | null;
  created: string;
  updated: string;
  claim: { holder: string; expires: string; provisional: boolean } | null;
  resolution: string | null;
  aliases: string[];
}

export interface Attachment {
  name: string;
  rev: string;
  size: number;
  image: boolean;
  url: string;
}

export interface TaskPage {
  task: Detail;
  html: { body: string; comments: Record<string, string> };
  relations: { kind: string; task: TaskRef }[];
  files: Attachment[];
}
