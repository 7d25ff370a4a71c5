namespace Lane.Cli.Commands;

/// <summary>What the commands with an ACTION word share.</summary>
internal static class ActionWords
{
    /// <summary>Refuses an option that another of the command's actions takes.</summary>
    public static void Takes(this CommandLine line, string action, params IEnumerable<Option> options)
    {
        if (line.Command!.Options.Except(options).FirstOrDefault(line.Has) is { } stray)
        {
            throw line.Mistake($"lane {line.Command.Name} {action} takes no {stray.Name}.");
        }
    }

    /// <summary>The error for words that fit none of the <paramref name="forms"/>, each of which starts with its action.</summary>
    public static LaneException Misfit(this CommandLine line, string action, string[] forms) =>
        Array.Find(forms, form => form.Split(' ')[0] == action) is { } known
            ? LaneException.Usage($"That is not what lane {line.Command!.Name} {action} takes.", $"Give it as: lane {line.Command.Name} {known}. Put quotes around text with spaces.")
            : LaneException.Usage($"lane {line.Command!.Name} has no action '{action}'.", $"{Names.Suggest(forms.Select(form => form.Split(' ')[0]), action)}Choose from: {string.Join(", ", forms)}.");
}
