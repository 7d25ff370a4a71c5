namespace Lane.Cli.Commands;

/// <summary>The commands that teach agents and serve them.</summary>
internal static class AgentCommands
{
    public static AllCommands.Entry[] All => [new("skill", SkillCommand.Create), new("mcp", McpCommand.Create)];
}
