namespace Lane.Agents.Setup;

/// <summary>An agent's program, and where it looks for skills and MCP servers.</summary>
/// <param name="Name">What <c>--agent</c> calls it.</param>
/// <param name="SkillFolder">The folder that holds its <c>skills</c>, in a project and at home.</param>
/// <param name="ServerFile">A project's list of MCP servers.</param>
/// <param name="OwnServerFile">The user's list, under the home folder.</param>
/// <param name="HomeVariable">The variable that moves the user's list elsewhere, if there is one.</param>
internal sealed record AgentProgram(string Name, string SkillFolder, string ServerFile, string OwnServerFile, string? HomeVariable = null)
{
    /// <summary>Three of the four read this folder, so one copy of a skill serves them.</summary>
    private const string SharedFolder = ".agents";

    public static AgentProgram ClaudeCode { get; } = new("claude-code", ".claude", ".mcp.json", ".claude.json", "CLAUDE_CONFIG_DIR");

    public static AgentProgram Codex { get; } = new("codex", SharedFolder, ".codex/config.toml", ".codex/config.toml", "CODEX_HOME");

    public static AgentProgram Cursor { get; } = new("cursor", SharedFolder, ".cursor/mcp.json", ".cursor/mcp.json");

    public static IReadOnlyList<AgentProgram> All { get; } = [ClaudeCode, Codex, Cursor, new("gemini", SharedFolder, ".gemini/settings.json", ".gemini/settings.json")];

    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify) is var home && Path.IsPathFullyQualified(home)
        ? home
        : throw LaneException.NotFound("no_home", "There is no home folder for your own files.", "Set HOME to a full path.");

    private string? MovedHome => HomeVariable is not null && Environment.GetEnvironmentVariable(HomeVariable) is { } folder && Path.IsPathFullyQualified(folder) ? folder : null;

    public static AgentProgram Require(string name)
    {
        var known = Names.Same(name, "claude") ? ClaudeCode.Name : Names.Require([.. All.Select(agent => agent.Name)], name, "agent");
        return All.First(agent => agent.Name == known);
    }

    /// <summary>The skill's file in a project, or for null the user's own.</summary>
    public string SkillPath(string? project) =>
        Path.Combine((project is null && SkillFolder != SharedFolder ? MovedHome : null) ?? Path.Combine(project ?? Home, SkillFolder), "skills", "lane", "SKILL.md");

    /// <summary>The list of MCP servers in a project, or for null the user's own.</summary>
    public string ServerPath(string? project) => Path.GetFullPath(
        project is not null ? Path.Combine(project, ServerFile) : MovedHome is { } moved ? Path.Combine(moved, Path.GetFileName(OwnServerFile)) : Path.Combine(Home, OwnServerFile));
}
