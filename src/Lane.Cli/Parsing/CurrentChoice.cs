using Lane.Code;

namespace Lane.Cli.Parsing;

/// <summary>How a command that is given no task comes by one: it takes the current task, or else asks at a terminal.</summary>
internal static class CurrentChoice
{
    public static Argument<string> Task() => Define.Optional("ID", "The task: 42, L-42, its id or the start of it, or an alias (default: the current task)");

    public static Argument<string[]> Tasks() => Define.Words("IDS", "The tasks, such as 42 or 1,2,3 (default: the current task)", required: false);

    /// <summary>The actor's name, if one was given.</summary>
    public static string? NamedActor(this CliContext cli) => (cli.WriteOptions.Actor ?? cli.BoardOptions.Actor)?.Trim();

    /// <summary>The id of the current task, or null. <c>LANE_TASK</c> speaks of a project's board, never of a personal one.</summary>
    public static string? Current(this CliContext cli, bool isForCommit = false) =>
        cli.Caller is { } caller ? (string.IsNullOrWhiteSpace(caller.Task) ? null : new CurrentTask(cli.Board).Find(caller.Task, null))
        : new CurrentTask(cli.Board).Find(cli.IsPersonal ? null : Environment.GetEnvironmentVariable(CurrentTask.Variable), cli.NamedActor(), isForCommit);

    public static string TaskOrCurrent(this CliContext cli, Argument<string> task) => cli.Line.Get(task) ?? cli.CurrentOrAsk("ID");

    /// <summary>An empty word, as an unset variable makes, is a mistake and never the current task.</summary>
    public static List<string> TasksOrCurrent(this CliContext cli, Argument<string[]> tasks, string missing = "IDS") =>
        cli.Line.Words(tasks).Length > 0 ? cli.Line.List(tasks) : [cli.CurrentOrAsk(missing)];

    public static string CurrentOrAsk(this CliContext cli, string missing)
    {
        try
        {
            return cli.Current() ?? Picker.Choose(cli, missing);
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Usage && error.Message.EndsWith($" needs {missing}.", StringComparison.Ordinal))
        {
            throw LaneException.Usage(error.Message, cli.Line.Command!.Name == "start" ? "Choose one from: lane ready" : $"There is no current task; 'lane start ID' makes one. {error.Hint}");
        }
    }

    /// <summary>Whether a command's only word is its task, so that what should follow is missing. Text with a space in it never is.</summary>
    public static bool IsOnlyATask(this CliContext cli, string word) => !word.Trim().Any(char.IsWhiteSpace) && Picker.NamesATask(cli, word);
}
