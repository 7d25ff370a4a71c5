using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads a karr board: a ref for each task, one for the settings, and logs of JSON lines.</summary>
internal sealed partial class KarrReader(bool fetches = false) : RefReader(fetches)
{
    public const string Prefix = "refs/karr/";

    private static readonly string[] Mapped =
        ["id", "title", "status", "priority", "class", "tags", "assignee", "due", "parent", "depends_on", "blocked", "block_reason", "created", "started", "completed", "updated"];

    private static readonly string[] MappedSettings = ["version", "board", "statuses", "priorities", "claim_timeout", "defaults", "wip_limits"];

    public override string Format => "karr";

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        // Another tracker's file may speak of karr's refs too, but not as the first key under "refs".
        if (!Backup().IsMatch(TextDecoder.Detect(content, out var mark).GetString(content.AsSpan(mark, Math.Min(content.Count - mark, 4096)))))
        {
            return null;
        }

        try
        {
            return Read(YamlFields.Parse(TextDecoder.Decode(content), [])["refs"].Pairs
                .Where(pair => pair.Key.StartsWith(Prefix, StringComparison.Ordinal))
                .DistinctBy(pair => pair.Key)
                .ToDictionary(pair => pair.Key[Prefix.Length..], pair => pair.Value.Text ?? ""));
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("bad_backup", $"The karr backup can't be read: {error.Message}.", "Make a new one with: karr backup > FILE");
        }
    }

    protected override ImportedBoard? Read(GitRepository repository)
    {
        var refs = RefsIn(repository, "karr");
        var contents = repository.Objects.ReadMany(refs.Select(found => found.Commit + ":data"), Limits.FileBytes);
        return Read(refs.Zip(contents).ToDictionary(pair => pair.First.Name, pair => TextDecoder.Decode(pair.Second)));
    }

    [GeneratedRegex("""refs["']?:\s*(#.*\s*)*\{?\s*["']?refs/karr/""")]
    private static partial Regex Backup();

    private static TimeSpan ReadSettings(ImportedBoard board, string text)
    {
        try
        {
            var settings = YamlFields.Parse(text, []);
            board.Name = settings["board"]["name"].Text;
            board.Description = settings["board"]["description"].Text;
            (board.DefaultStatus, board.DefaultPriority) = (settings["defaults"]["status"].Text, settings["defaults"]["priority"].Text);
            foreach (var (status, limit) in settings["wip_limits"].Pairs.Where(pair => pair.Value.Integer > 0))
            {
                board.StatusLimits[status] = limit.Integer!.Value;
            }

            board.Statuses.AddRange(settings["statuses"].Items.Select(item => item.Text ?? item["name"].Text).OfType<string>().Select(name => (name, (Category?)null)));
            board.Priorities.AddRange(settings["priorities"].Strings);
            board.ClaimTimeout = Times.ParseDuration(settings["claim_timeout"].Text ?? "") is { Ticks: > 0 } timeout ? timeout : null;
            board.Warnings.AddRange(settings.All.Where(field => !MappedSettings.Contains(field.Key)).Select(field => $"karr's setting '{field.Key}' was not brought in."));
        }
        catch (DocumentException error)
        {
            board.Skipped.Add((Prefix + "config", error.Message));
        }

        return board.ClaimTimeout ?? BoardConfig.Default.ClaimTimeout;
    }

    private static ImportedTask ReadTask(string source, string key, string text, TimeSpan claimTimeout, Func<string, string> mend)
    {
        // YAML escapes such as \x80 hide broken text from the first mending, so values are mended again once read.
        var document = Document.Parse(Encoding.UTF8.GetBytes(mend(text)), []);
        var fields = document.Fields;
        var created = SourceDates.Instant(fields["created"].Text);
        var (due, blocked) = (SourceDates.Date(fields["due"].Text), fields["blocked"]);
        var isBlocked = blocked.Text?.ToLowerInvariant() is not (null or "" or "0" or "false" or "no");

        // What can't be read as lane's own field is kept beside it.
        bool IsKept(string name) => name switch
        {
            "due" => due is null,
            "created" or "started" or "completed" or "updated" => SourceDates.Instant(fields[name].Text) is null,
            "estimate" => Amounts.TryParseEffort(fields[name].Text) is null,
            "block_reason" => !isBlocked,
            _ => !Mapped.Contains(name),
        };

        List<string> NameList(string key) => [.. fields[key].Strings.Where(name => !string.IsNullOrWhiteSpace(name)).Select(mend).Distinct(Names.Comparer)];

        // An old task has only a date for these, which must not put its end before its start.
        DateTimeOffset? NotBeforeCreation(string name) => SourceDates.Instant(fields[name].Text) is var time && fields[name].Text?.Length == 10 && time < created ? created : time;

        return new ImportedTask(key, $"{key}\n{fields["created"].Text}", source, mend(fields["title"].Display ?? ""))
        {
            Number = YamlValue.Of(key).Integer,
            Status = fields["status"].Text,
            Priority = fields["priority"].Text,
            Class = fields["class"].Text,
            Labels = NameList("tags"),
            Assignees = NameList("assignee"),
            Due = due,
            Parent = fields["parent"].Text,
            DependsOn = fields["depends_on"].Strings,
            BlockReason = !isBlocked ? null : fields["block_reason"].Text is { Length: > 0 } reason ? mend(reason) : blocked.IsTrue || blocked.Text == "1" ? "blocked in karr" : mend(blocked.Text!),
            Claim = fields["claimed_by"].Text is { Length: > 0 } holder && (fields["claimed_at"].Instant ?? created) is { Year: < 9000 } since ? (holder, since, since + claimTimeout) : null,
            Created = created,
            Started = NotBeforeCreation("started"),
            Closed = NotBeforeCreation("completed"),
            Updated = SourceDates.Instant(fields["updated"].Text),
            Estimate = Amounts.TryParseEffort(fields["estimate"].Text),
            Body = document.Body.TrimEnd('\r', '\n'),
            Extra = [.. fields.All.Where(field => IsKept(field.Key)).Select(field => (field.Key is "claimed_by" or "claimed_at" ? "karr_" + field.Key : field.Key, field.Value))],
        };
    }

    private static void ReadLog(ImportedBoard board, string source, string text)
    {
        foreach (var (index, line) in text.Split('\n').Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            try
            {
                using var json = JsonDocument.Parse(line);
                string? Text(string key) => json.RootElement.TryGetProperty(key, out var value) && value.ToString() is { Length: > 0 } found ? found : null;
                var time = Times.ParseInstant(Text("ts")) ?? throw new JsonException();
                board.Events.Add(new ImportedEvent(time, Text("agent") ?? "unknown", Text("action") ?? "edit", Text("task_id"), Text("detail") ?? ""));
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                board.Skipped.Add(($"{source}:{index + 1}", "it is not a JSON log entry with a time"));
            }
        }
    }

    private ImportedBoard? Read(Dictionary<string, string> refs)
    {
        if (refs.Count == 0)
        {
            return null;
        }

        var board = new ImportedBoard(Format) { LastNumber = YamlValue.Of(refs.GetValueOrDefault("meta/next-id")?.Trim()).Integer is > 1 and var next ? next - 1 : null };

        // Early versions of karr encoded text twice. A board that says it was repaired can still hold some that the repair missed.
        var isRepaired = refs.ContainsKey("meta/encoding");
        string Mend(string text) => DoubleEncoding.Mend(text, onlyIfCertain: isRepaired);
        var claimTimeout = ReadSettings(board, Mend(refs.GetValueOrDefault("config") ?? ""));
        foreach (var (name, text) in refs.OrderBy(pair => pair.Key.Length).ThenBy(pair => pair.Key, StringComparer.Ordinal))
        {
            var source = Prefix + name;
            try
            {
                switch (name.Split('/'))
                {
                    case ["tasks", var key, "data"]:
                        board.Tasks.Add(ReadTask(source, key, text, claimTimeout, Mend));
                        break;
                    case ["log", ..]:
                        ReadLog(board, source, Mend(text));
                        break;
                    case not (["config"] or ["meta", ..] or ["tasks", _, "lock"]):
                        board.Skipped.Add((source, "lane has no place for this ref"));
                        break;
                }
            }
            catch (DocumentException error)
            {
                board.Skipped.Add((source, error.Message));
            }
        }

        return board;
    }
}
