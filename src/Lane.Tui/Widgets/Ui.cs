using Lane.Agents.Running;
using Lane.Tui.Pages;

namespace Lane.Tui.Widgets;

/// <summary>
/// The screen: a stack of pages, a dialog and messages, and the loop that feeds them keys. Only <see cref="Post"/> may be
/// called from another thread. Between keys, posts and timers the loop sleeps.
/// </summary>
internal sealed class Ui : IDisposable
{
    private const int LeastWidth = 24;
    private const int LeastHeight = 8;

    private readonly Mailbox mail = new();
    private readonly KeyDecoder decoder = new();
    private readonly List<Page> pages = [];
    private readonly Dictionary<object, (long Due, Action Run)> timers = [];
    private readonly Painter painter;
    private readonly Stream output;
    private Tty? tty;
    private Canvas? shown;

    public Ui(Stream output, bool usesColor) => (this.output, painter, Messages) = (output, new(usesColor), new(this));

    public Messages Messages { get; }

    public IDialog? Dialog { get; set; }

    /// <summary>The page in sight, or null once lane is ending.</summary>
    public Page? Top => pages is [.., var top] ? top : null;

    /// <summary>Gives the end of the first row.</summary>
    public Func<IReadOnlyList<Span>> Corner { get; set; } = () => [];

    /// <summary>Gives further keys that work on every page.</summary>
    public Func<Binding[]> Everywhere { get; set; } = () => [];

    private IReadOnlyList<(string Title, Binding[] Bindings)> Keys =>
    [
        .. Top!.Keys,
        ("Everywhere",
        [
            .. Everywhere(),
            new(": ctrl-p", "Find a command", FindCommand),
            new("M", "Earlier messages", () => Open(Messages.History())),
            new("ctrl-l", "Draw the screen again", painter.Forget),
            new("?", "Help", () => Open(HelpPage.For(Keys))),
            new(pages.Count > 1 ? "esc q" : "q", pages.Count > 1 ? "Back" : "Quit", Back),
            new("ctrl-c", "Quit from anywhere", Quit),
        ]),
    ];

    public void Post(Action action) => mail.Post(action);

    /// <summary>Runs what was posted. The loop does so by itself, so this is for after it.</summary>
    public void CatchUp() => mail.RunAll();

    /// <summary>Does something later, in place of whatever <paramref name="owner"/> had asked for.</summary>
    public void After(object owner, TimeSpan delay, Action action) => timers[owner] = (Environment.TickCount64 + (long)delay.TotalMilliseconds, action);

    public void Open(Page page)
    {
        pages.Add(page);
        page.Refresh();
    }

    public void Back()
    {
        pages.RemoveAt(pages.Count - 1);
        Top?.Refresh();
    }

    public void Quit() => pages.Clear();

    /// <summary>Gives the terminal to something else for a while. Once lane is ending, that is left undone.</summary>
    public void Lend(Action use) => tty?.Lend(use);

    /// <summary>Runs something, and shows its failure.</summary>
    public void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException)
        {
            Messages.Fail(error as LaneException ?? LaneException.FromSystem(error));
        }
    }

    /// <summary>Shows a page until the person leaves. Returns the exit code, which is 0 unless a signal ended it.</summary>
    public int Run(Page first)
    {
        using var terminal = tty = new Tty(output, mail, painter.Forget);
        try
        {
            Open(first);
            for (var bytes = new byte[1 << 16]; Top is not null && terminal.ExitCode == 0;)
            {
                terminal.Write(painter.Paint(Draw()));
                Wait(bytes);
            }

            return terminal.ExitCode;
        }
        finally
        {
            tty = null;
            Quit();
            Dialog?.Abandon();
        }
    }

    public void Dispose() => mail.Dispose();

    /// <summary>As many whole hints as fit.</summary>
    private static void Hints(Canvas canvas, Rect row, IEnumerable<(string Key, string Word)> hints)
    {
        var room = row.Width;
        canvas.Put(row, [.. hints.Select(hint => Binding.Hinted(hint.Key, hint.Word)).TakeWhile(hint => (room -= Layout.Width(hint)) >= 0).SelectMany(hint => hint)]);
    }

    private void Wait(byte[] bytes)
    {
        var limit = timers.Count == 0 ? Timeout.InfiniteTimeSpan : TimeSpan.FromMilliseconds(Math.Max(0, timers.Values.Min(timer => timer.Due) - Environment.TickCount64));
        if ((Libc.WaitForInput(limit, OwnTerminal.Keys, mail.Descriptor) & 1) != 0)
        {
            var count = Libc.Read(OwnTerminal.Keys, bytes);
            var keys = count == 0 ? [new Key("ctrl-c")] : decoder.Feed(bytes.AsSpan(0, Math.Max(0, count)));
            timers.Remove(decoder);
            keys.ForEach(Press);
            if (decoder.Patience is { } patience)
            {
                After(decoder, patience, () => decoder.Flush().ForEach(Press));
            }
        }

        mail.RunAll();
        foreach (var owner in timers.Keys.ToList())
        {
            if (timers[owner].Due <= Environment.TickCount64 && timers.Remove(owner, out var timer))
            {
                timer.Run();
            }
        }
    }

    private void Press(Key key) => Try(() =>
    {
        if (key.Name == Key.Background)
        {
            painter.SetBackground(key.Text);
        }
        else if (Top is null || key.Name == "ctrl-c")
        {
            Quit();
        }
        else if (key.IsMouse)
        {
            _ = key.Name == Key.Press && Messages.Dismiss(atOnce: false);

            // Two clicks can come in one read, and the second must meet what the first did.
            (shown ?? Draw()).Point(key);
        }
        else if (Dialog is not null)
        {
            Dialog.Press(key);
        }
        else if (key.Name == Key.Paste)
        {
            Top.Paste(key.Text);
        }
        else
        {
            // A failure may offer a key, which has to be found while the failure is there.
            var binding = Keys.SelectMany(group => group.Bindings).FirstOrDefault(other => other.Takes(key));
            var isUsedUp = Messages.Dismiss(atOnce: key.Name == "esc") && key.Name == "esc";
            if (!isUsedUp)
            {
                binding?.Run();
            }
        }

        shown = null;
    });

    private void FindCommand()
    {
        var all = Keys.SelectMany(group => group.Bindings).OrderBy(binding => binding.Hint is null).DistinctBy(binding => binding.Label).ToList();
        Dialog = new Chooser<Binding>(this, "Commands", all, binding => [.. Layout.Fit([binding.Label], 50), new Span(binding.Shown, Style.Cyan)], binding => binding.Run()) { SearchBy = binding => binding.Label };
    }

    private Canvas Draw()
    {
        var size = WindowSize.OfOwnTerminal();
        var canvas = shown = new Canvas(size.Columns, size.Rows);
        if (size.Columns < LeastWidth || size.Rows < LeastHeight)
        {
            canvas.Lines(canvas.Area, Layout.Wrap([$"lane needs {LeastWidth}x{LeastHeight}."], size.Columns));
            return canvas;
        }

        var (body, foot) = (canvas.Area.Below(1).Top(size.Rows - 2), canvas.Area.Last(1).Inset(1));
        canvas.Put(canvas.PutRight(canvas.Area.Inset(1), Layout.Cut(Corner(), size.Columns / 2)), Top!.Heading);
        Top.Draw(canvas, body);
        if (Dialog is null)
        {
            Messages.Draw(canvas, body);
            var room = canvas.PutRight(foot with { Width = foot.Width + 2 }, [.. Binding.Hinted("?", "help"), .. pages.Count > 1 ? Binding.Hinted("Esc", "back") : Binding.Hinted("q", "quit")]);
            Hints(canvas, room, Keys.SelectMany(group => group.Bindings).Where(binding => binding.Hint is not null).Select(binding => (binding.FirstKey, binding.Hint!)));
        }
        else
        {
            canvas.OnMouse(canvas.Area, _ => { });
            Dialog.Draw(canvas, body);
            Hints(canvas, foot with { Width = foot.Width + 2 }, Dialog.Hints);
        }

        return canvas;
    }
}
