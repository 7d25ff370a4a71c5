namespace Lane.Extending;

/// <summary>Runs one script on one change, and says in words how it ended.</summary>
internal sealed class ScriptCall
{
    /// <summary>Holds the script's key while it runs. A lane that finds it set runs no scripts, so none can start itself again.</summary>
    public const string Variable = "LANE_SCRIPT";

    private const int OutputBytesKept = 8 << 10;

    private readonly Script script;
    private readonly ShellRun run;

    public ScriptCall(BoardHome home, ScriptInput input, byte[] json)
    {
        script = input.Script;

        // The command is all that the shell parses. Its two streams become one, so that its lines keep their order.
        var start = ShellRun.Start($"exec 2>&1; {script.Command}", script.Key);
        var variables = start.Environment;
        Array.ForEach(GitRunner.RepositoryVariables, name => variables.Remove(name));
        start.WorkingDirectory = home.WorkTree ?? home.Location;
        (variables[Variable], variables["LANE_OPERATION"], variables["LANE_BOARD"]) = (script.Key, input.Operation, input.Board);
        variables["LANE_PERSONAL"] = home.Options.IsPersonal ? "1" : null;
        variables["LANE_AGENT"] = input.Effects.Actor is { IsDefault: false } actor ? actor.Name : null;
        variables["LANE_TASK"] = input.Ids is [var only] ? only : null;
        run = ShellRun.Of(start, json, script.Timeout, OutputBytesKept, home.Options.Cancellation);
    }

    public bool Succeeded => run.ExitCode == 0;

    /// <summary>What it printed, without the colours that some tools print even to a pipe.</summary>
    public string[] Lines => field ??= [.. WithoutColors(run.Output + run.Errors).ReplaceLineEndings("\n").Split('\n').Where(line => !string.IsNullOrWhiteSpace(line))];

    private string Failure => run.ExitCode is { } code ? $"failed with exit {code}" : $"was stopped after {Times.Show(script.Timeout)}";

    /// <summary>Why a script that ran first stops the change.</summary>
    public LaneException Refusal()
    {
        var (said, stop) = (string.Join('\n', Lines), script.IsUsers ? $"{script.ConfigCommand} set {script.Key} ''" : $"lane trust --revoke {script.Key}");
        var (code, message, hint) = run.ExitCode switch
        {
            null => ("script_timeout", $"{script.Title} {Failure}, so nothing was changed", $"Give it longer with: {script.ConfigCommand} set scripts.{script.Event}.timeout {Times.Show(2 * script.Timeout)}"),
            ShellRun.NotFound or ShellRun.NotFound - 1 =>
                ("script_failed", $"{script.Title} could not run a command, so nothing was changed", $"Install what it needs. To go on without the script on this machine: {stop}"),
            _ => ("script_refused", $"{script.Title} refused the change{(said == "" ? $" (exit {run.ExitCode})" : "")}", $"Nothing was changed. See what it checks with: {script.ConfigCommand} get {script.Key}"),
        };
        return LaneException.Refused(code, said == "" ? $"{message}." : $"{message}:{(Lines.Length > 1 ? '\n' : ' ')}{said}", hint);
    }

    /// <summary>What to say of a script that failed after the change was made.</summary>
    public string Warning() => $"The change is saved. {script.Title} then {Failure}. See it with: {script.ConfigCommand} get {script.Key}";

    private static string WithoutColors(string text) => string.Concat(text.Split("\e[").Select((part, i) =>
        i == 0 ? part : part.AsSpan().TrimStart("0123456789;") is ['m', .. var rest] ? rest.ToString() : $"\e[{part}"));
}
