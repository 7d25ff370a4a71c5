namespace Lane.Cli.Commands;

/// <summary>The commands that teach agents and serve them, and those that start them by themselves.</summary>
internal static class AgentCommands
{
    public static AllCommands.Entry[] All =>
        [new("skill", SkillCommand.Create), new("mcp", McpCommand.Create), new("watch", WatchCommand.Create), new("schedule", ScheduleCommand.Create), new("ai", AiCommand.Create)];
}
