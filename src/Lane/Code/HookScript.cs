namespace Lane.Code;

/// <summary>lane's lines in a git hook, and how they go into a script and out again. A character stands for a byte.</summary>
internal static class HookScript
{
    public const string Shebang = "#!/bin/sh\n";

    /// <summary>Added to the name of a hook that lane's own script calls.</summary>
    public const string KeptSuffix = ".before-lane";

    private const string Begin = "# >>> lane";
    private const string End = "# <<< lane\n";

    private static readonly string[] Shells = ["sh", "bash", "dash", "ash", "ksh", "zsh"];

    /// <summary>How scripts ask for their own path, which tells a shared one which hook it is.</summary>
    private static readonly string[] OwnName = ["$0", "${0", "BASH_SOURCE", "argv[0]", "ARGV[0]", "__file__", "__FILE__", "$PROGRAM_NAME", "process.argv[1]", "__filename", "import.meta"];

    /// <summary>
    /// The lines for one hook. They leave standard input to the rest of the script, and only a refusal by the check stops git: a lane
    /// that is missing, too old or broken does not.
    /// </summary>
    /// <param name="hook">The hook's name.</param>
    /// <param name="options">The options that choose the board, each followed by a space.</param>
    /// <param name="callsKept">Whether to call the hook that was set aside.</param>
    public static string Block(string hook, string options, bool callsKept) => $"""
        {Begin}: 'lane hook uninstall' removes these lines
        lane_program=$(command -v lane || cat "$(git rev-parse --git-common-dir)/lane/program" 2>/dev/null) || :
        if [ -x "$lane_program" ]; then
          (unset GIT_DIR GIT_WORK_TREE LANE_BOARD; "$lane_program" {options}{Call(hook)} </dev/null) || {(hook == GitHooks.Check ? "[ $? -ne 3 ] || exit 1" : ":")}
        fi
        {(callsKept ? $"if [ -x \"$0{KeptSuffix}\" ]; then \"$0{KeptSuffix}\" \"$@\" || exit; fi\n" : "")}{End}
        """.ReplaceLineEndings("\n");

    /// <summary>What to pass to lane from a hook.</summary>
    public static string Call(string hook) => $"hook run {hook}{(hook == GitHooks.Message ? " \"$1\"" : "")}";

    /// <summary>Where lane's lines are, or null.</summary>
    public static Range? Find(string script) =>
        script.IndexOf("\n" + Begin, StringComparison.Ordinal) is >= 0 and var start && script.IndexOf("\n" + End, start, StringComparison.Ordinal) is >= 0 and var end
            ? (start + 1)..(end + 1 + End.Length)
            : null;

    /// <summary>The lines go first, since a script may end with <c>exit</c> or <c>exec</c>.</summary>
    public static string With(string script, string block) => Find(script) is { } old ? script[..old.Start] + block + script[old.End..]
        : script.IndexOf('\n') is >= 0 and var end ? script.Insert(end + 1, block)
        : $"{script}\n{block}";

    public static string Without(string script) => Find(script) is { } old ? script[..old.Start] + script[old.End..] : script;

    public static bool IsShell(string script) => script.StartsWith("#!", StringComparison.Ordinal)
        && Shells.Contains(script.Split('\n', 2)[0][2..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('/')[^1]).FirstOrDefault(word => word != "env" && !word.StartsWith('-')));

    /// <summary>Whether it will work the same under another name. Of a compiled program, that can't be told.</summary>
    public static bool CanBeRenamed(string script) => !script.Contains('\0') && !Array.Exists(OwnName, name => script.Contains(name, StringComparison.Ordinal));
}
