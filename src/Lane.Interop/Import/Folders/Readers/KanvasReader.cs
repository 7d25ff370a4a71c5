using System.Drawing;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a Kanvas board: one Obsidian canvas whose cards are tasks, whose colours are statuses and whose arrows are dependencies.</summary>
internal sealed partial class KanvasReader : IBoardReader
{
    /// <summary>What the report calls a canvas that was given as a file, whose encoding the importer has already checked.</summary>
    private const string GivenFile = "the canvas";

    /// <summary>Kanvas greys a card while it waits for another. lane works that out itself, so the column is open.</summary>
    private static readonly (string Color, string Name, Category Category)[] Statuses =
    [
        ("6", "proposed", Category.Triage), ("1", "todo", Category.Open), ("0", "blocked", Category.Open), ("2", "doing", Category.Active), ("5", "review", Category.Review), ("4", "done", Category.Done),
    ];

    public string Format => "kanvas";

    /// <summary>Looks in the folder and in those directly below it.</summary>
    public ImportedBoard? ReadFolder(string path, BoardOptions options)
    {
        var top = SourceEntry.Open(path);
        var canvases = top.Files.Concat(top.Folders.Where(folder => folder.Name != "node_modules").SelectMany(folder => folder.Files))
            .Where(file => file.HasExtension(".canvas") && TaskInJson().IsMatch(SourceText.Peek(file)))
            .ToList();
        var board = canvases is [var first, ..] ? Read(first.ReadBytes(Limits.FileBytes), first.Path) : null;
        board?.Name = canvases[0].Stem;
        board?.Skipped.AddRange(canvases.Skip(1).Select(other => (other.Path, "it is another board; name the file to import it")));
        return board;
    }

    public ImportedBoard? ReadFile(ArraySegment<byte> content) =>
        content.Count <= Limits.FileBytes && TextDecoder.ToUtf8(content).Span is var text && text.TrimStart(" \t\r\n"u8) is [(byte)'{', ..] && text.IndexOf("\"nodes\""u8) >= 0
        && text.IndexOf("\"height\""u8) >= 0 && TaskInJson().IsMatch(Encoding.UTF8.GetString(text))
            ? Read(content, GivenFile)
            : null;

    private static RectangleF Place(YamlValue node)
    {
        float Measure(string key) => float.TryParse(node[key].Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : 0;
        return new(Measure("x"), Measure("y"), Measure("width"), Measure("height"));
    }

    /// <summary>Undoes UTF-8 that the tool read as Windows-1252 and saved again, as in <c>â€”</c>. Sound text does not survive the way back.</summary>
    private static string Mend(string text)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return !Ascii.IsValid(text) && windows.GetBytes(text) is var bytes && Utf8.IsValid(bytes) && windows.GetString(bytes) == text ? Encoding.UTF8.GetString(bytes) : text;
    }

    [GeneratedRegex("""text"\s*:\s*"(?:\\n|\s)*##\s+[A-Z]+-[0-9]+""")]
    private static partial Regex TaskInJson();

    [GeneratedRegex(@"\A\s*##[ \t\u00a0]+([A-Z]+-[0-9]+(?:\.[0-9]+)*[a-z]?)\b[ \t:]*(.*)")]
    private static partial Regex Heading();

    [GeneratedRegex("^[0-9a-f]{16}$")]
    private static partial Regex RandomId();

    private ImportedBoard? Read(ReadOnlySpan<byte> content, string source)
    {
        var board = new ImportedBoard(Format);
        YamlValue canvas;
        try
        {
            canvas = SourceValues.Json(SourceText.Decode(content, out var notice));
            board.Warnings.AddRange(notice is null || source == GivenFile ? [] : [$"{source}: {notice}"]);
        }
        catch (DocumentException error)
        {
            board.Skipped.Add((source, error.Message));
            return board;
        }

        board.Statuses.AddRange(Statuses.Select(status => (status.Name, (Category?)status.Category)));
        var nodes = canvas["nodes"].Items.Select(node => (Node: node, Id: node["id"].Text ?? "", Text: Mend(node["text"].Text?.Replace("\r\n", "\n") ?? ""))).ToList();
        var keys = nodes.Select(node => (node.Id, Heading().Match(node.Text).Groups[1].Value)).Where(node => node.Value != "").DistinctBy(node => node.Id).ToDictionary();
        var groups = nodes.Select(node => node.Node).Where(node => node["type"].Text == "group").Select(node => (Place: Place(node), Label: Mend(node["label"].Text ?? "").Trim())).ToList();
        var edges = canvas["edges"].Items.Select(edge => (Id: edge["id"].Text, From: edge["fromNode"].Text ?? "", To: edge["toNode"].Text ?? "")).ToLookup(edge => keys.ContainsKey(edge.From) && keys.ContainsKey(edge.To));
        var blockers = edges[true].ToLookup(edge => edge.To, edge => keys[edge.From]);
        board.Skipped.AddRange(edges[false].Select(edge => ($"{source}, arrow {edge.Id}", "it doesn't join two tasks")));
        foreach (var (node, id, text) in nodes.Where(node => node.Node["type"].Text != "group" && node.Id is not ("legend" or "canvas-errors" or "canvas-warnings")))
        {
            if (Heading().Match(text) is not { Success: true } heading)
            {
                board.Skipped.Add(($"{source}, card {id}", $"it has no heading such as '## AB-01 Title': {(node["file"].Text ?? node["url"].Text ?? text).Split('\n')[0]}"));
                continue;
            }

            var (key, color, place) = (heading.Groups[1].Value, node["color"].Text, Place(node));
            var centre = place.Location + (place.Size / 2);
            var status = Array.Find(Statuses, status => status.Color == color).Name;

            // Obsidian's ids are random. One that was typed, such as "n1", is on other boards too.
            var identity = RandomId().IsMatch(id) ? id : $"{id}\n{key}";
            board.Tasks.Add(new ImportedTask(key, identity, $"{source}, card {id}", heading.Groups[2].Value.Trim() is { Length: > 0 } title ? title : key)
            {
                Status = status ?? (color is null && blockers.Contains(id) ? "blocked" : "todo"),
                Labels = [.. groups.Where(group => group.Label != "" && group.Place.Contains(centre)).Select(group => group.Label).Distinct(Names.Comparer)],
                DependsOn = [.. blockers[id].Distinct()],
                Body = Prose.Trim(text[heading.Length..]),
                Extra = status is null && color is not null ? [("color", node["color"])] : [],
            });
        }

        return board.Tasks.Count > 0 ? board : null;
    }
}
