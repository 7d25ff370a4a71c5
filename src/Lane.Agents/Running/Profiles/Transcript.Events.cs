using Lane.Storage;

namespace Lane.Agents.Running;

// The events that each CLI documents.
internal sealed partial class Transcript
{
    private static readonly string[] ToolSubjects = ["command", "file_path", "path", "absolute_path", "pattern", "query", "url", "description"];

    /// <summary>False if it is no event that a CLI is known to print.</summary>
    private bool Take(LooseJson line)
    {
        var type = line["type"].Text;
        switch (type)
        {
            // Each CLI's first event.
            case "system" when line["subtype"].Text == "init":
            case "init" when line["session_id"].Text is not null:
            case "thread.started":
                (hasBegun, HasResult, error) = (true, false, null);
                Session = line["session_id"].Text ?? line["thread_id"].Text;
                return true;

            // Claude Code and Cursor.
            case "assistant" when line["message"].IsObject:
                foreach (var part in line["message"]["content"].Items)
                {
                    Message(part["text"].Text);
                    Tool(part["name"].Text, part["input"]);
                }

                return true;
            case "tool_call" when line["tool_call"].IsObject:
                foreach (var (name, call) in line["tool_call"].Pairs.Where(pair => pair.Value.IsObject && line["subtype"].Text == "started"))
                {
                    Tool(call["name"].Text ?? name.Replace("ToolCall", "", StringComparison.Ordinal), call["args"]);
                }

                return true;
            case "rate_limit_event":
                isLimited = line["rate_limit_info"]["status"].Text == "rejected" && !line["rate_limit_info"]["isUsingOverage"].IsTrue;
                LimitEnds = isLimited ? Instant(line["rate_limit_info"]["resetsAt"].Count) : null;
                return true;
            case "result" when line["status"].Text is null:
                ClaudeOrCursorResult(line);
                return true;

            // Codex.
            case "turn.started":
                (hasBegun, HasResult) = (true, false);
                return true;
            case "item.started" or "item.updated" or "item.completed":
                CodexItem(line["item"], type);
                return true;
            case "turn.completed":
                var used = line["usage"];
                (HasResult, error) = (true, null);
                Usage = Usage.Sum([Usage ?? new(0, 0, 0), new(used["input_tokens"].Count, used["cached_input_tokens"].Count, used["output_tokens"].Count)]);
                return true;
            case "turn.failed":
                Fail(line["error"]["message"].Text);
                return true;

            // Gemini.
            case "message" when line["role"].Text is { } role:
                pieces.Append(role == "assistant" ? line["content"].Text : "");
                return true;
            case "tool_use" when line["tool_name"].Text is { } name:
                Tool(name, line["parameters"]);
                return true;
            case "result":
            case null when line["stats"]["models"].IsObject:
                GeminiResult(line);
                return true;

            // Codex and Gemini go on after these.
            case "error" when line["message"].Text is { } message:
                Say($"error: {message}");
                return true;
            default:
                return hasBegun && type is not null;
        }
    }

    private void ClaudeOrCursorResult(LooseJson result)
    {
        var (used, models, subtype) = (result["usage"], result["modelUsage"].Pairs.Select(pair => pair.Value).ToList(), result["subtype"].Text ?? "success");
        static Usage Of(LooseJson counts, string fresh, string read, string written, string output) =>
            new(counts[fresh].Count + counts[read].Count + counts[written].Count, counts[read].Count, counts[output].Count);

        // Claude Code's "usage" leaves out its subagents.
        Usage = models.Count > 0 ? Usage.Sum(models.Select(model => Of(model, "inputTokens", "cacheReadInputTokens", "cacheCreationInputTokens", "outputTokens")))
            : used["inputTokens"].Number is not null ? Of(used, "inputTokens", "cacheReadTokens", "cacheWriteTokens", "outputTokens")
            : used.IsObject ? Of(used, "input_tokens", "cache_read_input_tokens", "cache_creation_input_tokens", "output_tokens")
            : Usage;
        (HasResult, error) = (true, null);
        (Cost, Session, Denials) = (result["total_cost_usd"].Number ?? Cost, result["session_id"].Text ?? Session, result["permission_denials"].Items.Count());
        isLimited |= result["api_error_status"].Count == 429;
        isOverBudget = subtype == "error_max_budget_usd";
        var text = result["result"].Text?.Trim();
        if (result["is_error"].IsTrue || subtype.StartsWith("error", StringComparison.Ordinal))
        {
            Fail(text is { Length: > 0 } ? text : result["errors"].Items.FirstOrDefault().Text ?? subtype);
        }
        else if (Answer is null || text?.EndsWith(Answer, StringComparison.Ordinal) == false)
        {
            // Cursor's result is all its messages run together, and those have been shown.
            Message(text);
        }
    }

    private void CodexItem(LooseJson item, string type)
    {
        switch (item["type"].Text, type)
        {
            case ("todo_list", _):
                List(item["items"]);
                break;
            case ("agent_message", "item.completed"):
                Message(item["text"].Text);
                break;
            case ("command_execution" or "web_search", "item.started"):
                Tool(item["command"].Text is null ? "search" : "shell", item);
                break;
            case ("mcp_tool_call", "item.started"):
                Tool(item["tool"].Text, item["arguments"]);
                break;
            case ("file_change", "item.completed"):
                foreach (var change in item["changes"].Items)
                {
                    Tool(change["kind"].Text ?? "edit", change);
                }

                break;
        }
    }

    private void GeminiResult(LooseJson result)
    {
        var stats = result["stats"];
        Flush();
        Message(result["response"].Text);
        (HasResult, error) = (true, null);
        Usage = stats["input_tokens"].Number is not null ? new(stats["input_tokens"].Count, stats["cached"].Count, stats["output_tokens"].Count)
            : stats["models"].IsObject ? Usage.Sum(stats["models"].Pairs.Select(model => model.Value["tokens"]).Select(tokens => new Usage(tokens["prompt"].Count, tokens["cached"].Count, tokens["candidates"].Count)))
            : Usage;
        if (result["status"].Text == "error" || result["error"].IsObject)
        {
            isLimited |= result["error"]["code"].Count == 429 || result["error"]["type"].Text?.Contains("Quota", StringComparison.Ordinal) == true;
            Fail(result["error"]["message"].Text);
        }
    }

    private void Tool(string? name, LooseJson input)
    {
        if (name is null)
        {
            return;
        }

        // In plan mode Claude Code writes its plan to a file of its own.
        var isPlanFile = input["file_path"].Text?.Contains("/.claude/plans/", StringComparison.Ordinal) == true;
        if ((isPlanFile ? input["content"] : input["plan"]).Text is { Length: > 0 } plan)
        {
            Plan = plan;
        }

        List(input["todos"]);
        Flush();
        show?.Invoke($"> {name} {ChangeRecord.OneLine(ToolSubjects.Select(key => input[key].Text).FirstOrDefault(text => text is not null) ?? "", 200)}".TrimEnd());
    }

    private void List(LooseJson steps)
    {
        static bool IsDone(LooseJson step) => step["completed"].IsTrue || step["status"].Text?.EndsWith("completed", StringComparison.OrdinalIgnoreCase) == true;
        Steps = steps.Items.Any() ? string.Concat(steps.Items.Select(step => $"- [{(IsDone(step) ? 'x' : ' ')}] {step["content"].Text ?? step["text"].Text ?? step["description"].Text}\n")) : Steps;
    }

    private void Fail(string? message)
    {
        (HasResult, error) = (true, message ?? "no reason was given");
        if (error != Answer)
        {
            Say($"error: {error}");
        }
    }
}
