using System.Text.Json;
using DiffPlex;
using DiffPlex.Chunkers;
using Lane.Documents;

namespace Lane.Cli.Views;

/// <summary>Values before and after, for the log and for diffs. Nothing is cut: a long line wraps.</summary>
internal sealed class ChangesView(CliContext cli)
{
    private const string Indent = "    ";

    /// <summary>Comparing takes time in proportion to the lines times the changes. Past this both texts are shown whole.</summary>
    private const int MostLinesCompared = 20_000;

    private readonly Dictionary<string, string> names = [];

    public static IEnumerable<object> Json(IEnumerable<FieldChange> changes) =>
        changes.Select(change => new JsonObject(("field", change.Field), ("before", Json(change.BeforeValue)), ("after", Json(change.AfterValue))));

    public void Write(IEnumerable<FieldChange> changes)
    {
        foreach (var change in changes)
        {
            var label = new Span($"{Indent}{change.Field}: ", Style.Dim);
            if (change.IsBody || change.Path is ["comments", _] || $"{change.Before}{change.After}".Contains('\n'))
            {
                cli.Output.Line(label);
                WriteLines(change.Before, change.After);
                continue;
            }

            var isLink = change.Path[0] is TaskKeys.Parent or TaskKeys.DependsOn or TaskKeys.Milestone or TaskKeys.Links;
            Span Show(YamlValue value, Style style) => value.IsNull ? new Span("(none)", Style.Dim)
                : new Span(isLink && value.Strings.All(item => Ids.IsId(item)) ? string.Join(", ", value.Strings.Select(NameOf)) : value.Display!, style);
            Print([label, Show(change.BeforeValue, Style.Red), " -> ", Show(change.AfterValue, Style.Green)], Indent + "  ");
        }
    }

    private static Action<Utf8JsonWriter> Json(YamlValue value) => json => YamlJson.Write(json, value);

    private string NameOf(string id) => names.TryGetValue(id, out var name) ? name : names[id] = cli.Board.Read(board => board.NameOf(id), needsSettings: false);

    /// <summary>The lines that went and came. Each has its mark, so that no text can pass for an entry.</summary>
    private void WriteLines(string? before, string? after)
    {
        static string Trim(string? text) => SafeText.Block(text ?? "").TrimEnd('\n');
        void Lines(IEnumerable<string> lines, string mark, Style style)
        {
            foreach (var line in lines)
            {
                Print([new Span($"{Indent}  {mark} {line}", style)], Indent + "    ");
            }
        }

        var (old, now) = (Trim(before), Trim(after));
        if (old.Length == 0 || now.Length == 0 || old == now || old.Count('\n') + now.Count('\n') > MostLinesCompared)
        {
            Lines(before is null ? [] : old.Split('\n'), "-", Style.Red);
            Lines(after is null ? [] : now.Split('\n'), "+", Style.Green);
            return;
        }

        var diff = Differ.Instance.CreateDiffs(old, now, ignoreWhiteSpace: false, ignoreCase: false, LineChunker.Instance);
        foreach (var block in diff.DiffBlocks)
        {
            Lines(diff.PiecesOld.Skip(block.DeleteStartA).Take(block.DeleteCountA), "-", Style.Red);
            Lines(diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB), "+", Style.Green);
        }
    }

    private void Print(Span[] line, string hanging)
    {
        var output = cli.Output;
        foreach (var (i, part) in (output.IsTerminal && Layout.Width(line) > output.Width ? Layout.Wrap(line, output.Width - hanging.Length) : [[.. line]]).Index())
        {
            output.Line([i == 0 ? "" : hanging, .. part]);
        }
    }
}
