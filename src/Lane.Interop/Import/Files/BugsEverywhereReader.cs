using System.Text;
using System.Xml;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads Bugs Everywhere: a <c>.be</c> folder in any of its layouts, or the XML that <c>be show --xml</c> prints.</summary>
internal sealed class BugsEverywhereReader : FileReader
{
    public override string Format => "bugs-everywhere";

    public override ImportedBoard? ReadFolder(string path, BoardOptions options)
    {
        if (FolderNamed(path, ".be") is not { } root)
        {
            return null;
        }

        var board = Start();
        var homes = root.Folders.Prepend(root).Where(home => home["bugs"].IsFolder).ToList();
        foreach (var home in homes)
        {
            ReadSettings(board, Values(BytesOf(home["settings"], board) ?? []));
            foreach (var bug in home["bugs"].Folders)
            {
                if (BytesOf(bug["values"], board) is { } values)
                {
                    var comments = bug["comments"].Folders.Select(comment => (comment.Name, Values(BytesOf(comment["values"], board) ?? []), BytesOf(comment["body"], board) ?? []));
                    board.Tasks.Add(BugsEverywhereBug.Read(bug.Name, bug.Path, Values(values), [.. comments]));
                }
                else if (!bug["values"].IsFile)
                {
                    board.Skipped.Add((bug.Path, bug.Fault ?? "it has no file of values"));
                }
            }
        }

        BugsEverywhereBug.SetMilestones(board.Tasks);
        return homes.Count > 0 || root["version"].IsFile ? board : null;
    }

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        var encoding = TextDecoder.Detect(content, out var mark);
        var start = encoding.GetString(content.AsSpan(mark, Math.Min(content.Count - mark, 4096))).TrimStart();
        if (start is not ['<', ..] || !(start.Contains("<be-xml", StringComparison.Ordinal) || (start.Contains("<bug>", StringComparison.Ordinal) && start.Contains("<uuid>", StringComparison.Ordinal))))
        {
            return null;
        }

        // No entity is expanded and nothing outside the file is opened. Bytes that are not Unicode are read as the file declares.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CheckCharacters = false };
        var declared = start.Split("?>")[0].Split('"', '\'').SkipWhile(part => !part.Contains("encoding", StringComparison.Ordinal)).ElementAtOrDefault(1);
        encoding = encoding.CodePage == 1252 && declared is not null ? CodePagesEncodingProvider.Instance.GetEncoding(declared) ?? encoding : encoding;
        var board = Start();
        try
        {
            using var xml = XmlReader.Create(new StringReader(encoding.GetString(content.AsSpan(mark)).TrimStart()), settings);
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, Name: "bug" or "comment" })
                {
                    ReadElement(board, xml, $"line {((IXmlLineInfo)xml).LineNumber}");
                }
            }
        }
        catch (XmlException error)
        {
            throw start.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? LaneException.Invalid("bad_xml", "The XML has a DOCTYPE, which could name other files to read.", "Remove the DOCTYPE. Bugs Everywhere writes none.")
                : LaneException.Invalid("bad_xml", $"The XML can't be read: {error.Message}", "Mend that line, or export it again with: be show --xml");
        }

        BugsEverywhereBug.SetMilestones(board.Tasks);
        return board;
    }

    /// <summary>JSON, YAML, or the lines of <c>key=value</c> of the oldest layout, whatever the board's version says.</summary>
    private static YamlValue Values(byte[] content)
    {
        var text = TextDecoder.Decode(content).Trim();
        if (JsonRecords.TryParse(Encoding.UTF8.GetBytes(text)) is YamlMapping json)
        {
            return json;
        }

        var lines = text.Split('\n').Select(line => line.IndexOfAny(['=', ':']) is > 0 and var at ? (Key: line[..at].Trim(), Mark: line[at], Value: line[(at + 1)..].Trim()) : default).Where(line => line.Key is not null).ToList();
        try
        {
            if (lines is [{ Mark: ':' }, ..])
            {
                return YamlValue.Map(YamlFields.Parse(text, []).All.Select(field => (field.Key, field.Value)));
            }
        }
        catch (DocumentException)
        {
            // As after a merge that was never resolved. What can be read line by line is kept.
        }

        return YamlValue.Map(lines.DistinctBy(line => line.Key).Select(line => (line.Key.Trim('"'), YamlValue.Of(line.Key is ['"', ..] ? line.Value.TrimEnd(',').Trim('"') : line.Value))));
    }

    private static void ReadSettings(ImportedBoard board, YamlValue settings)
    {
        List<string> NamesIn(string key) => [.. settings[key].Items.Select(item => item.Items is [var name, ..] ? name.Text : null).OfType<string>()];
        foreach (var name in NamesIn("active_status").Concat(NamesIn("inactive_status")).Where(name => !board.Statuses.Exists(status => status.Name == name)))
        {
            var (guess, isClosed) = (ImportStatuses.Guess(name), NamesIn("inactive_status").Contains(name));
            board.Categories[name] = guess?.IsClosed() == isClosed ? guess.Value : isClosed ? Category.Done : Category.Active;
        }

        if (NamesIn("severities") is { Count: > 0 } severities)
        {
            board.Priorities.Clear();
            board.Priorities.AddRange(severities.Where(name => name != "target"));
        }
    }

    private static void ReadElement(ImportedBoard board, XmlReader xml, string source)
    {
        var (isBug, comments) = (xml.Name == "bug", new List<YamlValue>());
        var values = Children(xml, comments);
        if (!isBug || values["summary"].IsNull)
        {
            board.Skipped.Add((source, isBug ? "the bug has no summary" : "the comment is outside any bug"));
            return;
        }

        byte[] Body(YamlValue comment) => comment["body"].Text is not { } text ? []
            : !BugsEverywhereBug.IsText(comment["content-type"].Text) && System.Buffers.Text.Base64.IsValid(text) ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text);
        var key = values["uuid"].Text ?? values["summary"].Text!;
        var bug = BugsEverywhereBug.Read(key, source, values, [.. comments.Select((comment, i) => (comment["uuid"].Text ?? comment["alt-id"].Text ?? $"{i}", comment, Body(comment)))]);
        board.Tasks.Add(bug with { HasKey = !values["uuid"].IsNull });
    }

    /// <summary>The text of each child element. A bug's comments go to <paramref name="comments"/>, however they are nested.</summary>
    private static YamlValue Children(XmlReader xml, List<YamlValue> comments)
    {
        var (depth, pairs, strings) = (xml.Depth, new List<(string Key, YamlValue Value)>(), new List<string>());
        var (name, text) = ("", new StringBuilder());
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, Name: "comment", Depth: < Limits.YamlDepth })
            {
                comments.Add(Children(xml, comments));
            }
            else if (xml.Depth > depth + 1)
            {
                text.Append(xml.Value);
            }
            else if (xml.NodeType == XmlNodeType.Element)
            {
                (name, text.Length) = (xml.Name, 0);
            }
            else if (xml.NodeType == XmlNodeType.EndElement && name == "extra-string")
            {
                strings.Add(text.ToString().Trim());
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                pairs.Add((name, YamlValue.Of(name == "body" ? text.ToString() : text.ToString().Trim())));
            }
        }

        return YamlValue.Map([.. pairs, ("extra_strings", YamlValue.List(strings))]);
    }

    private ImportedBoard Start()
    {
        var board = new ImportedBoard(Format) { DefaultStatus = "open", DefaultPriority = "minor" };
        board.Statuses.AddRange(
        [
            ("unconfirmed", Category.Triage), ("open", Category.Open), ("assigned", Category.Active), ("test", Category.Review),
            ("fixed", Category.Done), ("closed", Category.Done), ("wontfix", Category.Cancelled),
        ]);
        board.Priorities.AddRange(BugsEverywhereBug.Severities);
        return board;
    }
}
