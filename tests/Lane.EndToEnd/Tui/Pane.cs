namespace Lane.EndToEnd.Tui;

/// <summary>A shell in a tmux of its own, in which <c>lane</c> is the program under test.</summary>
public sealed class Pane : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private readonly TestRepo repo;
    private readonly string folder;

    public Pane(TestRepo repo, string command = "lane", int columns = 80, int rows = 24)
    {
        this.repo = repo;
        folder = Directory.CreateDirectory(repo.World.PathOf($"tmux-{Guid.NewGuid():N}"[..13])).FullName;
        File.WriteAllText(Path.Combine(folder, "rc"), $$"""
            PS1='shell$ '
            unset HISTFILE
            lane() { sh -c 'echo $$ > "$0"; exec "$@"' '{{folder}}/pid' '{{TestWorld.LanePath}}' "$@"; }
            modes=$(stty -g)
            ended() { local code=$?; [ "$(stty -g)" = "$modes" ] && echo "exit $code, modes restored"; }
            """);
        Tmux("new-session", "-d", "-x", $"{columns}", "-y", $"{rows}", "bash", "--rcfile", Path.Combine(folder, "rc"));
        Tmux("pipe-pane", $"cat > '{folder}/sent'");
        Sees("shell$").Run(command);
    }

    public string Text => Tmux("capture-pane", "-p");

    public string[] Rows => Text.Split('\n')[..^1];

    /// <summary>Every byte that the terminal was sent.</summary>
    public string Sent => File.ReadAllText(Path.Combine(folder, "sent"));

    /// <summary>The lane that this pane last started. It is the pane's own for as long as its screen shows.</summary>
    public string ProcessId => File.ReadAllText(Path.Combine(folder, "pid")).Trim();

    /// <summary>Whether the screen, the cursor, the mouse and wrapping are as a shell expects.</summary>
    public bool IsPlain => Tmux("display", "-p", "#{alternate_on}#{cursor_flag}#{mouse_any_flag}#{wrap_flag}").Trim() == "0101";

    /// <summary>Runs a command in the shell, and then reports its exit code and the terminal's modes.</summary>
    public Pane Run(string command) => Type($"clear; {command}; ended").Press("Enter");

    /// <summary>Presses keys, as tmux names them.</summary>
    public Pane Press(params string[] keys) => After(["send-keys", .. keys]);

    public Pane Type(string text) => After("send-keys", "-l", "--", text);

    public Pane Paste(string text) => After("set-buffer", "--", text, ";", "paste-buffer", "-p");

    public Pane Resize(int columns, int rows) => After("resize-window", "-x", $"{columns}", "-y", $"{rows}");

    /// <summary>Presses the button on one text, and lets it go on another.</summary>
    public Pane Drag(string from, string to) => Type($"\e[<0;{PlaceOf(from)}M\e[<0;{PlaceOf(to)}m");

    public Pane Signal(string name)
    {
        repo.World.Run(repo.Path, "sh", ["-c", $"kill -{name} {ProcessId}"]).Ok();
        return this;
    }

    public Pane Sees(params string[] texts) => Until(() => Text is var screen && texts.All(screen.Contains), $"'{string.Join("', '", texts)}' to show");

    public Pane Loses(string text) => Until(() => !Text.Contains(text), $"'{text}' to go");

    /// <summary>Waits until the last row of the board names a task as the selected one.</summary>
    public Pane Selects(string task) => Until(() => Rows[^2].StartsWith($" {task} ", StringComparison.Ordinal), $"{task} to be selected");

    /// <summary>Waits until a card is under a column's heading.</summary>
    public Pane Has(string title, string status) => Until(
        () => Rows is var rows && rows[1].IndexOf(status, StringComparison.Ordinal) is >= 0 and var left && rows[3..^2].Any(row => row.IndexOf(title, StringComparison.Ordinal) - left is > 0 and < 10),
        $"'{title}' in {status}");

    public Pane Until(Func<bool> holds, string what)
    {
        for (var began = TimeProvider.System.GetTimestamp(); !holds(); Thread.Sleep(20))
        {
            if (TimeProvider.System.GetElapsedTime(began) > Patience)
            {
                Assert.Fail($"Waited in vain for {what}:\n{Text}");
            }
        }

        return this;
    }

    /// <summary>Quits, and checks that the terminal is as it was.</summary>
    public Pane Quit() => Press("C-c").Ends(0);

    public Pane Ends(int exitCode) => Sees($"exit {exitCode}, modes restored").Until(() => IsPlain, "a plain terminal");

    public void Dispose()
    {
        // The shell ends its jobs as it goes, and the world's folder can't be removed while one still writes there.
        var process = File.Exists(Path.Combine(folder, "pid")) ? $"/proc/{ProcessId}/cwd" : "";
        Tmux("kill-server");
        SpinWait.SpinUntil(() => !Directory.Exists(process), Patience);
    }

    private string PlaceOf(string text) => Rows is var rows && Array.FindIndex(rows, row => row.Contains(text)) is >= 0 and var y
        ? $"{rows[y].IndexOf(text, StringComparison.Ordinal) + 1};{y + 1}"
        : throw new InvalidOperationException($"'{text}' is not in:\n{Text}");

    private Pane After(params string[] arguments)
    {
        Tmux(arguments);
        return this;
    }

    private string Tmux(params string[] arguments) => repo.World.Run(repo.Path, "tmux", ["-S", Path.Combine(folder, "socket"), "-u", "-f", "/dev/null", .. arguments]).Ok().Stdout;
}
