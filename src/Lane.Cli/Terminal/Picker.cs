namespace Lane.Cli.Terminal;

/// <summary>Lets a person at a terminal choose the task that a command was not given, by typing some of it.</summary>
internal sealed class Picker(Output output, IReadOnlyList<TaskItem> tasks)
{
    private const int Rows = 10;

    private string typed = "";
    private int chosen;

    public static bool IsPossible =>
        StandardStream.Input.IsTerminal && StandardStream.Output.IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb" && Environment.GetEnvironmentVariable("LANE_AGENT") is not { Length: > 0 };

    /// <summary>The id of the task. Where no one can be asked, it is an error that <paramref name="missing"/> was not given.</summary>
    public static string Choose(CliContext cli, string missing)
    {
        var command = cli.Line.Command!.Name;
        var query = new TaskQuery { Text = cli.Line.Command.PickerQuery, SortBy = ["-updated"] };

        // It draws on an output of its own, since the command's may be held for the pager.
        return IsPossible && !cli.Output.IsJson && cli.Board.List(query).Tasks is { Count: > 0 } tasks
            ? new Picker(new Output { AllowsColor = cli.Output.AllowsColor }, tasks).Ask(command)?.Id ?? throw LaneException.Usage("No task was chosen.", $"Name one: lane {command} 42")
            : throw cli.Line.Mistake($"lane {command} needs {missing}.");
    }

    public static bool NamesATask(CliContext cli, string word) =>
        Commas.Split(word) is [var first, ..] && (first.All(char.IsAsciiDigit) || cli.Board.Read(board => Queries.TaskNames.IsExact(board, first)));

    private List<TaskItem> Matching()
    {
        var words = typed.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => Indexing.SearchText.Fold(word).Trim()).ToList();
        bool Holds(string text) => words.All(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
        return [.. tasks.Where(task => Holds(Indexing.SearchText.Fold($"{task.Name} {task.Title} {task.Status} {ListView.Extras(task)}"))).OrderBy(task => task.Handle != typed.Trim())];
    }

    private TaskItem? Ask(string command)
    {
        // The console restores the terminal when lane ends, however that happens.
        Console.TreatControlCAsInput = true;
        try
        {
            for (var found = Matching(); ;)
            {
                chosen = Math.Clamp(chosen, 0, Math.Max(0, found.Count - 1));
                Draw(command, found);
                var key = Console.ReadKey(intercept: true);
                if (key.Key == ConsoleKey.Escape || key.KeyChar is '\x03' or '\x04' || (key.Key == ConsoleKey.Enter && found.Count > 0))
                {
                    return key.Key == ConsoleKey.Enter ? found[chosen] : null;
                }

                chosen += key.Key is ConsoleKey.DownArrow or ConsoleKey.Tab || key.KeyChar == '\x0e' ? 1 : key.Key == ConsoleKey.UpArrow || key.KeyChar == '\x10' ? -1 : 0;
                var text = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(0, typed.Length - (typed is [.., >= '\udc00' and <= '\udfff'] ? 2 : 1))]
                    : key.KeyChar == '\x15' ? ""
                    : char.IsControl(key.KeyChar) ? typed : typed + key.KeyChar;
                if (text != typed)
                {
                    (typed, chosen) = (text, 0);
                    found = Matching();
                }
            }
        }
        finally
        {
            Send("\r\e[J");
            Console.TreatControlCAsInput = false;
        }
    }

    /// <summary>Draws from the prompt's line down, and leaves the cursor after what was typed.</summary>
    private void Draw(string command, List<TaskItem> found)
    {
        var (width, rows) = (output.Width - 1, Math.Clamp(Console.WindowHeight - 2, 1, Rows));
        var prompt = Layout.Cut([new Span($"{command} which task? ", Style.Bold), typed], width);
        var first = Math.Max(0, chosen - rows + 1);
        var shown = found.Skip(first).Take(rows).ToList();
        Send("\r\e[J");
        output.Line(prompt);
        foreach (var (i, task) in shown.Index())
        {
            Span[] status = ["  ", TaskStyle.Status(task)];
            output.Line([.. Layout.Cut([new Span(first + i == chosen ? "> " : "  ", Style.Cyan | Style.Bold), TaskStyle.Name(task), " ", TaskStyle.Title(task)], width - Layout.Width(status)), .. status]);
        }

        output.Line(Layout.Cut([new Span($"  {found.Count} of {tasks.Count}. Type to narrow, arrows to move, Enter to choose, Esc to stop.", Style.Dim)], width));
        Send($"\e[{shown.Count + 2}A\r\e[{Layout.Width(prompt)}C");
    }

    private void Send(string sequence) => output.Raw().Write(Encoding.ASCII.GetBytes(sequence));
}
