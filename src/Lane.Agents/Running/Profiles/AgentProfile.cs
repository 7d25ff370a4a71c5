using System.Text;

namespace Lane.Agents.Running;

/// <summary>How to start an agent: one of the CLIs that lane knows, a profile of the board's, or any command.</summary>
internal sealed class AgentProfile
{
    /// <summary>Linux takes 128 KiB in one argument.</summary>
    private const int LongestArgumentBytes = 100_000;

    /// <summary>What a command may start with that is no program.</summary>
    private static readonly string[] ShellWords = ["case", "cd", "command", "eval", "exec", "exit", "export", "for", "if", "read", "set", "source", "trap", "type", "ulimit", "umask", "unset", "until", "wait", "while"];

    private AgentKind? kind;
    private string? script;
    private string ownArguments = "";

    private AgentProfile(string name) => Name = name;

    public string Name { get; }

    /// <summary>The command as it was given on lane's command line, or null for a profile.</summary>
    public IReadOnlyList<string>? Command { get; private init; }

    public bool ReportsCost => kind?.BudgetOption is not null;

    /// <summary>Whether it prints events for lane to read, rather than text for a person.</summary>
    public bool PrintsEvents => kind is not null;

    /// <summary>A command that the user typed, which needs no trust. Its program is found now, since a worktree may lack it.</summary>
    public static AgentProfile Of(IReadOnlyList<string> command, string directory) =>
        new(Path.GetFileName(command[0])) { Command = [Programs.Require(command[0], directory), .. command.Skip(1)] };

    /// <summary>The profile with a name, or for null the one that <c>run.agent</c> names.</summary>
    public static AgentProfile Find(Board board, string? name)
    {
        var own = board.Read(RunSettings.Of).Profiles;
        var known = AgentKind.All.Select(builtIn => builtIn.Name).Union(own, Names.Comparer).ToList();
        name ??= board.Trusted("run", "agent") ?? throw new LaneException(
            ErrorKind.NotFound,
            "no_agent",
            "No agent was chosen, and the board has no usual one.",
            $"Give --agent NAME ({string.Join(", ", known)}), or a command after --. To set the usual one: lane config set run.agent NAME");
        name = own.FirstOrDefault(profile => Names.Same(profile, name)) ?? AgentKind.Find(name)?.Name ?? throw LaneException.NotFound(
            "unknown_agent", $"There is no agent '{name}'.", $"{Names.Suggest(known, name)}Choose from {string.Join(", ", known)}, or add it with: lane config set profiles.NAME.command COMMAND");
        var found = new AgentProfile(name)
        {
            kind = AgentKind.Find(board.Trusted("profiles", name, "kind") ?? name),
            script = board.Trusted("profiles", name, "command")?.Trim(),
            ownArguments = board.Trusted("profiles", name, "args")?.Trim() ?? "",
        };
        return found is { kind: null, script: null }
            ? throw LaneException.Invalid("bad_setting", $"The profile '{name}' has neither a command nor a known kind.", $"Give it one with: lane config set {Shell.Quote($"profiles.{name}.command")} COMMAND")
            : found;
    }

    /// <summary>Fails now if the agent's CLI is missing, rather than once for each task.</summary>
    public void RequireInstalled()
    {
        if (kind is not null && script is null && Program() is null)
        {
            throw LaneException.NotFound(
                "no_program", $"The agent {Name} needs the program '{kind.Programs[0]}', which is not on PATH.", $"Install it, or say where it is with: lane config set {Shell.Quote($"profiles.{Name}.command")} PATH");
        }

        if (script?.Split([' ', '\n', ';'])[0] is { Length: > 0 } word && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') && !ShellWords.Contains(word) && Programs.Find(word) is null && word != "lane")
        {
            throw LaneException.NotFound(
                "no_program", $"The agent {Name} needs the program '{word}', which is not on PATH.", $"Install it, or give its whole path in: lane config set {Shell.Quote($"profiles.{Name}.command")} COMMAND");
        }
    }

    /// <summary>The program and its arguments. No text of a task is ever shell source.</summary>
    /// <param name="mode">What for.</param>
    /// <param name="prompt">The prompt, which only an interactive session takes as an argument.</param>
    /// <param name="promptFile">The file that holds it.</param>
    /// <param name="budget">The most that it may spend, in dollars.</param>
    public IReadOnlyList<string> Arguments(AgentMode mode, string prompt, string promptFile, decimal? budget)
    {
        if (Command is not null)
        {
            return Command;
        }

        var given = $"{script} {ownArguments}".Trim();
        if (kind is null)
        {
            return [Programs.Shell, "-c", given];
        }

        var choosesPermissions = given.Split(' ').Any(word => kind.OwnPermissions.Any(option => word.StartsWith(option, StringComparison.Ordinal)));
        var first = Encoding.UTF8.GetByteCount(prompt) <= LongestArgumentBytes && prompt is not ['-', ..] ? prompt.Replace('\0', ' ') : $"Read your instructions in {promptFile}";
        string[] flags = mode == AgentMode.Interactive
            ? [.. new[] { kind.FirstMessageOption, first }.OfType<string>()]
            :
            [
                .. kind.Headless,
                .. mode == AgentMode.Work && !choosesPermissions ? kind.MayEdit : [],
                .. budget is { } dollars && kind.BudgetOption is { } option ? [option, Amounts.Show(dollars)] : Array.Empty<string>(),
            ];
        var program = Program() ?? kind.Programs[0];
        return given.Length == 0 ? [program, .. flags] : [Programs.Shell, "-c", $"{script ?? Shell.Quote(program)} \"$@\" {ownArguments}".TrimEnd(), Name, .. flags];
    }

    private string? Program() => kind!.Programs.Select(Programs.Find).FirstOrDefault(path => path is not null);
}
