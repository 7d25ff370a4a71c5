using Lane.Agents.Setup;

namespace Lane.Cli.Commands;

/// <summary>The options that say which agents to set up, and where.</summary>
internal sealed class SetupOptions
{
    private readonly Option<string[]> agents = Define.List("--agent", "a,b", "claude-code, codex, cursor or gemini (default: all four)");
    private readonly Option<bool> global = Define.Flag("--global", "In your home folder, for every project, rather than in this one");

    public IReadOnlyList<Option> All => [agents, global];

    /// <summary>The top of the project's files. A folder under no version control is its own project.</summary>
    public static string ProjectOf(CliContext cli)
    {
        try
        {
            using var board = Board.Open(cli.Repository, cli.BoardOptions);
            return board.Home.WorkTree ?? throw LaneException.NotFound("no_work_tree", "This repository is bare, so it has no files for an agent to read.", "Run it in a clone, or add --global.");
        }
        catch (LaneException error) when (error.Code == "no_repository")
        {
            return Path.GetFullPath(cli.Directory);
        }
    }

    /// <summary>A path as a person would type it here.</summary>
    public static string Show(CliContext cli, string? project, string path) => project is null ? path : Path.GetRelativePath(Storage.Posix.RealPath(Path.GetFullPath(cli.Directory)), path);

    public bool NamesAgents(CommandLine line) => line.Has(agents);

    public List<AgentProgram> Agents(CommandLine line) => line.ListIfGiven(agents) switch
    {
        null => [.. AgentProgram.All],
        [] => throw line.Mistake("--agent names no agent."),
        var names => [.. names.Select(AgentProgram.Require).Distinct()],
    };

    /// <summary>The project, or null for the user's home.</summary>
    public string? Project(CliContext cli) => cli.Line.Has(global) ? null : ProjectOf(cli);

    /// <summary>The options as they were given, for a hint to repeat.</summary>
    public string Again(CommandLine line) => (NamesAgents(line) ? $" --agent {string.Join(',', Agents(line).Select(agent => agent.Name))}" : "") + (line.Has(global) ? " --global" : "");
}
