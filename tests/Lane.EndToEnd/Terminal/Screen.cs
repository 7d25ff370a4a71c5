using System.Text;

namespace Lane.EndToEnd.Terminal;

/// <summary>What a real terminal, tmux, showed after a script ran in it.</summary>
/// <param name="Rows">Its rows of text.</param>
/// <param name="Painted">The same with their colours, as escape sequences.</param>
/// <param name="Sent">Every byte that the terminal was sent.</param>
/// <param name="Wrapped">Whether any line was too long for it.</param>
public sealed record Screen(string[] Rows, string Painted, string Sent, bool Wrapped)
{
    private const string EndMark = "[end of script]";

    public string Text => string.Join('\n', Rows);

    /// <summary>Runs a shell script, in which <c>lane</c> is the program under test, on a server of its own.</summary>
    /// <param name="repo">Where.</param>
    /// <param name="columns">The terminal's width.</param>
    /// <param name="script">The script.</param>
    /// <param name="typing">Keys to press, as tmux names them, each group once some text is on the screen.</param>
    public static Screen Of(TestRepo repo, int columns, string script, params (string Seen, string[] Keys)[] typing)
    {
        var world = repo.World;
        var folder = Directory.CreateDirectory(world.PathOf($"tmux-{Guid.NewGuid():N}"[..13])).FullName;
        var (socket, sent, file) = (Path.Combine(folder, "socket"), Path.Combine(folder, "sent"), Path.Combine(folder, "script"));
        string Tmux(params string[] arguments) => world.Run(repo.Path, "tmux", ["-S", socket, "-u", "-f", "/dev/null", .. arguments]).Ok().Stdout;

        // The recording has seen all that the screen has, so its end says when to look.
        File.WriteAllText(file, $"lane() {{ '{TestWorld.LanePath}' \"$@\"; }}\nread start\n{script}\necho '{EndMark}'\nread stop\n");
        Tmux("new-session", "-d", "-x", columns.ToString(), "-y", "200", "sh", file);
        try
        {
            Tmux("pipe-pane", $"cat > '{sent}'", ";", "send-keys", "Enter");
            foreach (var (seen, keys) in typing)
            {
                Assert.True(SpinWait.SpinUntil(() => Tmux("capture-pane", "-p").Contains(seen), TimeSpan.FromMinutes(1)), $"'{seen}' never showed in:\n{Tmux("capture-pane", "-p").TrimEnd()}");
                Tmux(["send-keys", .. keys]);
            }

            Assert.True(SpinWait.SpinUntil(() => File.Exists(sent) && File.ReadAllText(sent).Contains(EndMark), TimeSpan.FromMinutes(2)), $"'{script}' hung.");
            string[] Capture(params string[] options) =>
                [.. Tmux(["capture-pane", "-p", "-S", "-", .. options]).Split('\n').Skip(1).TakeWhile(row => !row.Contains(EndMark)).Select(row => row.TrimEnd())];
            var rows = Capture();
            return new Screen(rows, string.Join('\n', Capture("-e")), File.ReadAllText(sent, Encoding.UTF8), Capture("-J").Length != rows.Length);
        }
        finally
        {
            Tmux("kill-server");
        }
    }

    public string Row(string text) => Assert.Single(Rows, row => row.Contains(text));

    /// <summary>The cell at which some text starts, in a row whose only wide characters are Chinese, Japanese or emoji.</summary>
    public int CellOf(string rowText, string text)
    {
        var row = Row(rowText);
        Assert.Contains(text, row);
        return row[..row.IndexOf(text, StringComparison.Ordinal)].EnumerateRunes().Sum(rune => rune.Value switch { >= 0x300 and < 0x370 => 0, >= 0x3000 => 2, _ => 1 });
    }
}
