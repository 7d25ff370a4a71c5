using Lane.Agents.Mcp;
using Lane.Agents.Setup;

namespace Lane.Cli.Commands;

internal static class McpCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("install", "Add the server to agents' MCP settings, rather than be it");
        var setup = new SetupOptions();
        var name = Define.Value("--claim", "NAME", "Act as NAME (default: LANE_AGENT, then a name made from the client's and this worktree)");
        return new("mcp", "Serve the board to an agent over MCP", [action, .. setup.All, WriteFlags.DryRun, name, WriteFlags.Offline])
        {
            Details = "An agent starts 'lane mcp' itself, and talks to it on standard input and output. Each tool is the command of the same name, and gives its JSON. "
                + "On a shared board every read fetches first. 'install' keeps all that the settings have, and any server called lane.",
            Examples = ["lane mcp install --agent claude-code", "lane mcp install --agent codex,gemini --global", "lane mcp < /dev/null"],
            Run = cli =>
            {
                var line = cli.Line;
                line.OnlyWith(action, "install", [.. setup.All, WriteFlags.DryRun]);
                switch (line.Get(action))
                {
                    case null:
                        Serve(cli, line.Get(name));
                        break;
                    case "install":
                        line.Takes("install", [.. setup.All, WriteFlags.DryRun]);
                        Install(cli, setup.Agents(line), setup.Project(cli));
                        break;
                    case var other:
                        throw line.Misfit(other, ["install"]);
                }
            },
        };
    }

    private static void Serve(CliContext cli, string? name)
    {
        if (cli.Output.IsJson || cli.Line.Has(GlobalOptions.Fields))
        {
            throw cli.Line.Mistake("The server prints only the protocol, so it takes no --json or --fields.");
        }

        if (StandardStream.Input.IsTerminal)
        {
            throw LaneException.Usage("lane mcp is for an agent to start, not for a terminal.", "Tell your agents about it with: lane mcp install");
        }

        using var host = new McpHost(cli, name);
        new BoardServer(host).Serve(StandardStream.Input, StandardStream.Output, typeof(McpCommand).Assembly.GetName().Version!.ToString(3));
    }

    private static void Install(CliContext cli, List<AgentProgram> agents, string? project)
    {
        // Every file is read before any is written, so that a broken one leaves no job half done.
        var options = BoardAdvice.Options(cli.Line).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var edits = agents.ConvertAll(agent =>
        {
            var file = new TextFile(agent.ServerPath(project));
            return (Agent: agent.Name, Path: agent.ServerPath(project), File: file, Text: ServerList.WithLane(agent, file, options));
        });
        foreach (var edit in edits.Where(edit => edit.Text is not null && !cli.WriteOptions.DryRun))
        {
            edit.File.Write(edit.Text!);
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json([("servers", edits.Select(edit => new JsonObject(("agent", edit.Agent), ("path", edit.Path), ("written", edit.Text is not null)))), .. WriteView.DryRunKey(cli)]);
        }

        foreach (var edit in cli.Output.IsJson ? [] : edits)
        {
            var path = SetupOptions.Show(cli, project, edit.Path);
            cli.Output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", edit.Text is null ? $"{path} has lane already" : $"Added lane to {path}", new Span($" ({edit.Agent})", Style.Dim));
        }

        if (edits.Exists(edit => edit.Text is not null) && !cli.WriteOptions.DryRun)
        {
            cli.Output.Notice($"Start the agent again to load it. It must find lane on its PATH{(project is null ? "" : ", and may ask you to approve the server or trust the project")}.");
        }
    }
}
