using System.Text.Json.Nodes;
using Lane.Documents;
using Lane.Indexing;
using Lane.Interop.Folder;
using Lane.Operations;

namespace Lane.Interop.Canvas;

/// <summary>The direction in which dependencies run on a canvas.</summary>
internal enum CanvasLayout
{
    Across,
    Down,
}

/// <summary>What a canvas holds after it was drawn.</summary>
/// <param name="Cards">How many tasks it shows.</param>
/// <param name="Layout">Its direction.</param>
/// <param name="Restored">The tasks whose cards had been removed, and are back.</param>
/// <param name="Cycles">The cycles of dependencies on it.</param>
internal sealed record CanvasReport(int Cards, CanvasLayout Layout, IReadOnlyList<string> Restored, IReadOnlyList<string> Cycles);

/// <summary>A view's canvas, as one command found it. docs/obsidian.md describes it.</summary>
internal sealed class CanvasView
{
    public const string FileName = "Board.canvas";

    /// <summary>The canvas as it was last drawn, and its settings. A view has a canvas if it has this file.</summary>
    private const string StateName = ".lane-canvas";
    private const int Format = 1;

    private readonly string root;
    private readonly byte[]? state;
    private readonly byte[]? content;
    private readonly string token;
    private readonly CanvasLayout layout;
    private readonly CanvasReader? reading;

    private CanvasView(string root, Board board, byte[]? state)
    {
        (this.root, this.state) = (root, state);
        var settings = Last().Rest[CardMark.Key] as JsonObject;
        (token, layout) = (settings?["token"].AsText() ?? Ids.New(), settings?["layout"].AsText() == "down" ? CanvasLayout.Down : CanvasLayout.Across);
        if (state is not null && settings?["format"].AsNumber() is not Format)
        {
            throw BadState();
        }

        try
        {
            content = Read(root, FileName);
            reading = board.Read(snapshot => new CanvasReader(snapshot, Current(), Last(), token));
        }
        catch (DocumentException error)
        {
            Fault = LaneException.Invalid("unreadable_canvas", $"It can't be read: {error.Message}.", "Mend it, or remove it to have it drawn as it last was.");
        }
        catch (LaneException error) when (error.Code == "bad_encoding")
        {
            Fault = error;
        }
    }

    /// <summary>Why the canvas can't be read, in which case it is left as it is.</summary>
    public LaneException? Fault { get; }

    public IEnumerable<FileDeed> Deeds => reading?.Edits.Select(pair => pair.Deed) ?? [];

    /// <summary>A view's canvas, or null if it has none and <paramref name="begins"/> is false.</summary>
    public static CanvasView? Open(string root, Board board, bool begins = false) =>
        begins || File.Exists(Path.Combine(root, StateName)) ? new(root, board, File.Exists(Path.Combine(root, StateName)) ? File.ReadAllBytes(Path.Combine(root, StateName)) : null) : null;

    /// <summary>Draws the board, and stores the canvas if that changes it.</summary>
    /// <param name="board">The board.</param>
    /// <param name="tasks">The tasks of the view.</param>
    /// <param name="view">Where their files are.</param>
    /// <param name="absorbed">What became of the edits, or null if they were not tried.</param>
    /// <param name="arrange">The direction in which to lay everything out afresh, if that is wanted.</param>
    /// <param name="isDryRun">Whether only to count.</param>
    public CanvasReport? Draw(Snapshot board, IEnumerable<TaskItem> tasks, ViewState view, AbsorbFiles.Outcome? absorbed, CanvasLayout? arrange, bool isDryRun)
    {
        if (reading is null)
        {
            return null;
        }

        var taken = absorbed?.Taken.ToHashSet() ?? [];
        var kept = reading.Edits.Where(pair => !taken.Contains(pair.Deed)).Select(pair => pair.Edit).ToHashSet();
        if (arrange is not null && kept.Any(edit => edit.Part == CardPart.Group))
        {
            throw LaneException.Refused(
                "not_absorbed", "Cards were moved into or out of groups, and a new layout would lose that.", $"Take it to the board first with 'lane absorb {Shell.Quote(root)}', or move them back.");
        }

        // The index may run this again after a fault, so it works on a copy of its own.
        var (canvas, direction) = (Current(), arrange ?? layout);
        var before = canvas.ToBytes();
        var writer = new CanvasWriter(board, canvas, new CanvasReader(board, canvas, Last(), token), kept, direction == CanvasLayout.Down);
        var cycles = writer.Draw(tasks, task => view.Entries.GetValueOrDefault(task.Id)?.File ?? ViewNames.File(task), rearranges: arrange is not null);
        if (state is null)
        {
            CanvasNotes.AddLegend(canvas);
        }

        var refusals = absorbed?.Refused.Where(refusal => refusal.File == FileName).Select(refusal => $"Not taken: {refusal.Error.Message} {refusal.Error.Hint}")
            ?? (kept.Count == 0 ? [] : [$"The board lacks {Words.Count(kept.Count, "edit")} made here. Run: lane absorb {Shell.Quote(root)}"]);
        CanvasNotes.Warn(canvas, [.. cycles.Select(cycle => $"A cycle, so none of these can start: {cycle}. Remove one of its arrows."), .. refusals]);
        if (!isDryRun)
        {
            Store(canvas, isChanged: content is null || !IsSame(canvas.ToBytes(), before), direction, isSettled: !kept.Any(edit => edit.Part == CardPart.Whole));
        }

        return new(writer.Cards, direction, writer.Restored, cycles);
    }

    /// <summary>Null if there is no such file. A pipe has no length, so it is never opened.</summary>
    private static byte[]? Read(string root, string name) => new FileInfo(Path.Combine(root, name)) switch
    {
        { LinkTarget: not null } => throw new DocumentException("it is a link, and a view follows none"),
        var info when Directory.Exists(info.FullName) => throw new DocumentException("it is a folder"),
        var info => ViewFiles.Read(info, Limits.FileBytes),
    };

    /// <summary>An editor lays the file out in its own way, and orders keys as it likes, which is no reason to write it again.</summary>
    private static bool IsSame(byte[] a, byte[] b) => a.AsSpan().SequenceEqual(b) || JsonNode.DeepEquals(JsonNode.Parse(a), JsonNode.Parse(b));

    private CanvasDocument Last()
    {
        try
        {
            return state is null ? new() : CanvasDocument.Parse(state);
        }
        catch (DocumentException)
        {
            throw BadState();
        }
    }

    /// <summary>A canvas that was removed comes back as it was last drawn.</summary>
    private CanvasDocument Current()
    {
        if (content is not null)
        {
            return CanvasDocument.Parse(content);
        }

        var last = Last();
        last.Rest.Remove(CardMark.Key);
        return last;
    }

    private LaneException BadState() => LaneException.Invalid(
        "bad_view", $"'{Path.Combine(root, StateName)}' is damaged, or from a newer lane.", $"Remove that file, which loses no edit, and run: lane obsidian {Shell.Quote(root)}");

    private void Store(CanvasDocument canvas, bool isChanged, CanvasLayout direction, bool isSettled)
    {
        // If someone has saved it meanwhile, the next run takes in what they did.
        if (Read(root, FileName) is var now && (now is null != content is null || !now.AsSpan().SequenceEqual(content)))
        {
            return;
        }

        if (isChanged)
        {
            ViewFiles.Replace(root, FileName, canvas.ToBytes());
        }

        // Until each new card has its mark, reading it again must give the same task. After that, a card with its id is another.
        var isSpent = isSettled && reading!.Edits.Any(pair => pair.Edit.Part == CardPart.Whole);
        canvas.Rest[CardMark.Key] = new JsonObject { ["format"] = Format, ["layout"] = direction == CanvasLayout.Down ? "down" : "across", ["token"] = isSpent ? Ids.New() : token };
        if (canvas.ToBytes() is var drawn && !drawn.AsSpan().SequenceEqual(state))
        {
            ViewFiles.Replace(root, StateName, drawn);
        }
    }
}
