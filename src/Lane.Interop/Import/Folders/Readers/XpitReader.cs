using System.Globalization;
using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads an xpit board: a folder for each issue, whose one file holds the opening post and every reply.</summary>
internal sealed partial class XpitReader() : FolderReader("xpit", "issue-tracker")
{
    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.Peek(folder["_config.ini"]).Contains("id_format", StringComparison.Ordinal)
        || (folder.Name == "issue-tracker" && folder.Folders.Take(Sample).Any(issue => SourceText.Peek(issue["issue.md"]).TrimStart().StartsWith("```ini", StringComparison.Ordinal)));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var settings = Ini(reading.Optional(folder["_config.ini"], reading.Text) ?? "");
        Columns.Declare(reading.Board, ["open", "closed"]);
        reading.Board.Labels.AddRange(settings.Split("allowed_labels").Select(name => new ImportedLabel(name)));
        var format = TimeFormat(settings.Text("id_format") ?? "");
        DateTimeOffset? TimeIn(string? id) => DateTimeOffset.TryParseExact(id, format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : SourceDates.Instant(id);
        reading.Each(folder.Folders.Select(issue => issue["issue.md"]).Where(file => file.IsFile), file => ReadTask(file, TimeIn, reading));
    }

    private static void ReadTask(SourceEntry file, Func<string?, DateTimeOffset?> timeIn, BoardReading reading)
    {
        var (text, folder) = (Prose.Trim(reading.Text(file)), file.Parent!);
        var (before, posts) = Prose.Cut(text, Prose.Find(Header(), text));
        var hasHeader = posts is [{ Head.Index: 0 }, ..];
        var (fields, (title, body)) = (Ini(hasHeader ? posts[0].Head.Groups[1].Value : ""), Prose.TakeTitle(hasHeader ? posts[0].Text : before));
        var (comments, author) = (new List<ImportedComment>(), fields.Text("author"));
        foreach (var (header, reply) in posts.Skip(hasHeader ? 1 : 0).Select(post => (Ini(post.Head.Groups[1].Value), post.Text)))
        {
            var (id, replyTo) = (header.Text("id"), header.Text("reply"));
            var key = id is null || comments.Exists(comment => comment.Key == id) ? $"{id} {comments.Count + 1}" : id;
            comments.Add(new ImportedComment(key, NameIn(header.Text("author")), timeIn(id), reply, replyTo == folder.Name ? null : replyTo));
        }

        reading.Add(
            new ImportedTask(folder.Name, folder.Name, file.Path, title ?? folder.Name)
            {
                Status = fields.Text("status"),
                Author = NameIn(author),
                Labels = fields.Split("labels"),
                Created = timeIn(folder.Name),
                Comments = comments,
                Attachments = reading.Attachments(folder.FilesBelow),
                Body = body,
                Extra = author?.LastIndexOf('#') is >= 0 and var mark ? [("author_identity", YamlValue.Of(author[(mark + 1)..]))] : [],
            },
            fields,
            folder);
    }

    private static string? NameIn(string? author) => author?.LastIndexOf('#') is > 0 and var mark ? author[..mark].Trim() : author;

    private static SourceFields Ini(string text) =>
        new(YamlValue.Map(Setting().Matches(text).Select(line => (Key: line.Groups[1].Value.ToLowerInvariant(), YamlValue.Of(line.Groups[2].Value))).DistinctBy(pair => pair.Key)));

    /// <summary>A pattern of strftime as one of .NET. An INI file may double each percent sign.</summary>
    private static string TimeFormat(string strftime) => Directive().Replace(strftime.Replace("%%", "%"), part => part.Value switch
    {
        "%Y" => "yyyy",
        "%y" => "yy",
        "%m" => "MM",
        "%b" => "MMM",
        "%d" => "dd",
        "%H" => "HH",
        "%M" => "mm",
        "%S" => "ss",
        "%f" => "ffffff",
        "%F" => "yyyy-MM-dd",
        "%T" => @"HH\:mm\:ss",
        var other => @"\" + other[^1],
    });

    /// <summary>Three dashes with no header after them are only a rule in the text.</summary>
    [GeneratedRegex(@"(?:\A|^---[ \t]*\n\s*)```ini[ \t]*\n((?:(?!```).*\n)*)```", RegexOptions.Multiline)]
    private static partial Regex Header();

    [GeneratedRegex(@"^[ \t]*([\w-]+)[ \t]*[=:](.*)$", RegexOptions.Multiline)]
    private static partial Regex Setting();

    [GeneratedRegex("%?.")]
    private static partial Regex Directive();
}
