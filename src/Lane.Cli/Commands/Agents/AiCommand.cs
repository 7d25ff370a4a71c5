using Lane.Agents.Asking;
using Lane.Agents.Running;

namespace Lane.Cli.Commands;

internal static class AiCommand
{
    private static readonly string[] Forms = ["draft ID [NOTES]", "triage [IDS]", "summarize [QUERY]", "ask QUESTION"];
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(10);

    public static LaneCommand Create()
    {
        var action = Define.Required("ACTION", string.Join(", ", Forms));
        var words = Define.Words(CommandLine.QueryName, "What the action takes. After --, any program as the agent: it gets the prompt on standard input", required: false);
        var agent = Define.Value("--agent", "NAME", "claude-code, codex, cursor, gemini or one of the board's profiles (default: ai.agent, else run.agent)");
        var choice = new TaskChoice();
        var replace = Define.Flag("--replace", "With draft: rewrite the description, rather than add to it");
        var timeout = Define.Value("--timeout", "TIME", "Give up on an answer after this long (default: 10m)");
        return new("ai", "Have an agent draft, triage, summarize or answer", [action, words, agent, choice.Where, replace, timeout, .. WriteFlags.OnTasks])
        {
            Details = "'draft' writes a task's description. 'triage' sets the priority, type and labels of tasks, by default those in a triage status. What the agent proposes must pass the board's rules, "
                + "--dry-run shows it without saving it, and 'lane undo' takes it back. 'summarize' and 'ask' change nothing. The tasks' text is sent to the agent.",
            Examples =
            [
                "lane ai draft 42 \"Only the export is affected\" --agent claude-code", "lane ai triage --where no:label --dry-run", "lane ai summarize \"closed>-7d\"",
                "lane ai ask \"What blocks the release?\" -- ./my-model.sh",
            ],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Required(action));
                var (given, command) = RunFlags.Split(line, line.Words(words));
                if (command is not null && line.Has(agent))
                {
                    throw line.Mistake("--agent and a command after -- can't be used together.");
                }

                var (limit, where) = (RunFlags.Duration(line, timeout) ?? UsualTimeout, choice.Query(line));
                Assistant Helper(params IEnumerable<Option> options)
                {
                    line.Takes(verb, [agent, timeout, .. options]);

                    // A mistake in how to print must not come to light after the answer is paid for.
                    _ = cli.Fields;
                    var profile = command is null ? Assistant.FindAgent(cli.Board, line.Get(agent)) : AgentProfile.Of(command, Path.GetFullPath(cli.Directory));
                    return new Assistant(cli.Board, prompt =>
                    {
                        if (StandardStream.Error.IsTerminal)
                        {
                            cli.Output.Notice($"Asking {profile.Name}...");
                        }

                        return AgentAnswer.Ask(cli.Board, profile, prompt, limit);
                    });
                }

                static string? Text(string[] parts) => string.Join(' ', parts.Select(part => part.Trim())).Trim() is { Length: > 0 } text ? text : null;
                switch (verb, given)
                {
                    case ("draft", [var task, .. var notes]):
                        Draft(cli, Helper([replace, .. WriteFlags.OnTasks]), task, Text(notes), line.Has(replace));
                        break;
                    case ("triage", _) when given.Length == 0 || (where is null && Commas.Split(given).Count > 0):
                        Triage(cli, Helper([choice.Where, .. WriteFlags.OnTasks]), given.Length > 0
                            ? [.. Commas.Split(given).Select(name => cli.Board.Get(name).Task).DistinctBy(task => task.Id)]
                            : cli.Board.List(where ?? new() { Categories = [Category.Triage] }).Tasks);
                        break;
                    case ("summarize", _) when given.Length == 0 || where is null:
                        Write(cli.Output, Helper(choice.Where).Summarize(where ?? new() { Text = Text(given) }));
                        break;
                    case ("ask", _) when Text(given) is { } question:
                        Write(cli.Output, Helper(choice.Where).Reply(question, where ?? new()));
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static void Draft(CliContext cli, Assistant assistant, string name, string? notes, bool replaces)
    {
        // A refusal is better heard before the answer is paid for.
        var before = cli.Board.Get(name);
        cli.Board.Apply(new EditTasks([before.Task.Id], new() { Append = "." }), cli.WriteOptions with { DryRun = true });
        var text = assistant.Draft(before, notes, replaces);
        WriteResult result;
        try
        {
            result = cli.Apply(replaces ? new ReplaceBody(before, text) : new EditTasks([before.Task.Id], new() { Append = text }));
        }
        catch (LaneException error) when (error.Code != "too_large")
        {
            var kept = Path.Combine(Directory.CreateTempSubdirectory("lane-draft-").FullName, $"{before.Task.Name}.md");
            File.WriteAllText(kept, text);
            throw new LaneException(error.Kind, error.Code, error.Message, $"{error.Hint.TrimEnd('.')}. The draft is kept in {kept}", error);
        }

        WriteView.One(cli, result, "Drafted");
        if (cli.Output is { IsJson: false, IsQuiet: false } && !cli.Fields.IsChosen)
        {
            cli.Output.Line();
            cli.Output.Block(text);
        }
    }

    private static void Triage(CliContext cli, Assistant assistant, IReadOnlyList<TaskItem> tasks)
    {
        if (tasks.Count == 0)
        {
            throw LaneException.NotFound("no_tasks", "There is no task to triage, so the agent was not asked.", "Name some, or choose them with a query, such as: lane ai triage --where no:label");
        }

        var result = cli.Apply(new ApplyProposals(assistant.Triage(tasks)));
        var proposals = ((List<Proposal>)result.Report!).ToLookup(proposal => proposal.Refusal is null);
        var (taken, refused) = (proposals[true].ToList(), proposals[false].ToList());
        var after = result.Tasks.ToDictionary(task => task.Id);
        WriteView.Whole(
            cli,
            result,
            $"Triaged {taken.Count} of {Words.Count(tasks.Count, "task")}{(taken.Count > 0 ? ":" : ".")}",
            ("tasks", ListView.Json(cli, result.Tasks)),
            ("total", result.Tasks.Count),
            ("reasons", taken.Select(proposal => new JsonObject(("task", proposal.Task!.Id), ("reason", proposal.Reason)))),
            ("refused", refused.Select(proposal => new JsonObject(("task", proposal.Task?.Id), ("name", proposal.Name), ("code", proposal.Refusal!.Code), ("message", proposal.Refusal.Message), ("hint", proposal.Refusal.Hint)))));
        if (!cli.Output.IsJson)
        {
            foreach (var (task, reason) in taken.Select(proposal => (after[proposal.Task!.Id], proposal.Reason)))
            {
                cli.Output.Confirm("  ", TaskStyle.Name(task), $" {task.Title}: {string.Join(", ", [task.Priority, task.Type, .. task.Labels.Select(label => "#" + label)])}", new Span(reason is null ? "" : $"  {reason}", Style.Dim));
            }

            refused.ForEach(proposal => cli.Output.Notice($"Not taken: {proposal.Name}: {proposal.Refusal!.Message} {proposal.Refusal.Hint}"));
        }

        cli.ExitCode = refused.Count == 0 ? 0 : refused.Exists(proposal => proposal.Refusal!.Kind == ErrorKind.Refused) ? 3 : 1;
    }

    private static void Write(Output output, Answer answer)
    {
        if (output.IsJson)
        {
            output.Json(("answer", answer.Text), ("shown", answer.Shown), ("total", answer.Total));
        }
        else
        {
            output.Block(answer.Text);
        }

        if (answer.Shown < answer.Total)
        {
            output.Notice($"The agent was shown only {answer.Shown} of {answer.Total} tasks. Choose which with --where QUERY.");
        }
    }
}
