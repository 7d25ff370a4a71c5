namespace Lane.Cli.Commands;

internal static class ContextCommand
{
    private const int MostListed = 10;

    public static LaneCommand Create()
    {
        var writeTo = Define.Value("--write-to", "FILE", "Keep the summary up to date in a marked block of FILE");
        return new("context", "Sum the board up for an agent", writeTo, WriteFlags.Claim, WriteFlags.DryRun)
        {
            Details = $"It gives the board's description and instructions, then your claims and what is under way, in review, awaiting a person, ready, blocked and overdue: up to {MostListed} of each, with their totals.",
            Examples = ["lane context", "lane context --write-to AGENTS.md"],
            Run = cli =>
            {
                var (config, sections) = (cli.Board.GetConfig(), Sections(cli));
                var file = cli.Line.Get(writeTo);
                if (file is not null && !cli.WriteOptions.DryRun)
                {
                    MarkedBlock.Write(Path.Combine(cli.Directory, file), "lane context", Markdown(cli, config, sections));
                }

                if (cli.Output.IsJson)
                {
                    cli.Output.Json([
                        ("name", config.Name),
                        ("description", config.Description),
                        ("instructions", config.Instructions),
                        ("health", config.Health),
                        .. sections.Select(section => (section.Key, (object?)new JsonObject(("tasks", ListView.Json(cli, section.Tasks.Take(MostListed))), ("total", section.Total)))),
                    ]);
                }
                else if (file is null || cli.WriteOptions.DryRun)
                {
                    cli.Output.Block(Markdown(cli, config, sections));
                }
                else
                {
                    cli.Output.Confirm($"Wrote the summary to {file}.");
                }
            },
        };
    }

    private static List<Section> Sections(CliContext cli)
    {
        var open = cli.Board.List(new TaskQuery { SortBy = ["pick"] }).Tasks;
        var ready = cli.Board.Ready(new TaskQuery { Limit = MostListed });
        var (actor, today) = (cli.Board.Home.ActorFor(cli.WriteOptions), DateOnly.FromDateTime(DateTime.Now));
        bool IsMine(TaskItem task) => task.ClaimedBy is not null && actor.Holds(task.Claim!);
        Section Where(string key, string title, Func<TaskItem, bool> matches) => new(key, title, open.Where(matches), open.Count(matches));
        return
        [
            Where("claimed", $"Claimed by {actor.Name}", IsMine),
            Where("active", "Under way", task => task.Category == Category.Active && !IsMine(task)),
            Where("review", "In review", task => task.Category == Category.Review && !IsMine(task)),
            Where("awaiting", "Awaiting a person", task => task.AwaitsPerson && task.Category != Category.Review),
            new("ready", "Ready, in pick order", ready.Tasks, ready.Total),
            Where("blocked", "Blocked", task => task.IsBlocked),
            Where("overdue", "Overdue", task => task.IsOverdue(today)),
        ];
    }

    private static string Markdown(CliContext cli, BoardConfig config, List<Section> sections)
    {
        static string[] Paragraph(string? text, string? heading = null) => text is null ? [] : [.. heading is null ? [] : new[] { "", heading }, "", .. text.Trim().ReplaceLineEndings("\n").Split('\n')];
        var counts = cli.Board.CountByStatus();
        var columns = config.Workflow.Statuses.Where(status => counts.ContainsKey(status.Name)).Select(status => $"{counts[status.Name]} {status.Name}");
        List<string> lines =
        [
            $"## Board: {config.Name}{(config.Health is null ? "" : $" ({config.Health})")}",
            .. Paragraph(config.Description),
            .. Paragraph(counts.Count == 0 ? "No tasks yet." : string.Join(", ", columns)),
            .. Paragraph(config.Instructions, "### Instructions"),
        ];
        foreach (var section in sections.Where(section => section.Total > 0))
        {
            lines.AddRange(["", $"### {section.Title} ({(section.Total > MostListed ? $"{MostListed} of " : "")}{section.Total})", ""]);
            lines.AddRange(section.Tasks.Take(MostListed).Select(task =>
                $"- {task.Name} [{task.Priority}] {task.Title} {ListView.Extras(task)}{(task.BlockReason is { } why ? $": {Storage.ChangeRecord.OneLine(why, 120)}" : "")}".TrimEnd()));
        }

        var finish = config.AgentsMayNot.Contains(AgentAction.Close) ? "" : " or `lane close ID`";
        var rules = config.AgentsMayNot.Count > 0 || config.Workflow.Statuses.Any(status => status.Transitions is not null || status.Limit is not null || status.Requires.Count > 0)
            ? $" This board has rules: see `lane workflow`.{(config.AgentsMayNot.Contains(AgentAction.Create) ? " Suggest new work with `lane propose TITLE`." : "")}"
            : "";
        lines.AddRange(Paragraph(cli.Output.Advice($"Take work with `lane pick --move STATUS`, read it with `lane show ID`, and finish with `lane handoff ID --note TEXT`{finish}.{rules}")));
        return string.Join('\n', lines.Select(SafeText.Line));
    }

    private sealed record Section(string Key, string Title, IEnumerable<TaskItem> Tasks, int Total);
}
