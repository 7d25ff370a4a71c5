namespace Lane.Cli.Commands;

/// <summary>The commands about what a task holds, and about where tasks come from.</summary>
internal static class ContentCommands
{
    public static AllCommands.Entry[] All =>
    [
        new("check", CheckCommand.Check),
        new("uncheck", CheckCommand.Uncheck),
        new("attach", AttachCommand.Create),
        new("attachments", AttachmentsCommand.Create),
        new("detach", DetachCommand.Create),
        new("template", TemplateCommand.Create),
        new("recur", RecurCommand.Create),
        new("merge", MergeCommand.Create),
    ];
}
