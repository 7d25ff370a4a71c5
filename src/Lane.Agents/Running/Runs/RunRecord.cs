using System.Text.Json;
using Lane.Git;

namespace Lane.Agents.Running;

/// <summary>The files in a run's folder. docs/running.md describes them.</summary>
internal static class RunFiles
{
    public const string Record = "run.json";
    public const string Log = "terminal.log";
    public const string Prompt = "prompt.md";
    public const string Plan = "plan.md";
    public const string Diff = "changes.diff";
    public const string Answer = "answer.txt";
    public const string Keys = "keys";
    public const string Size = "size";
    public const string Stop = "stop";
}

/// <summary>What is known of one run of an agent, in this clone.</summary>
internal sealed record RunRecord
{
    public const string IdPrefix = Claim.RunPrefix;

    private static readonly TimeSpan UsualIdleAfter = TimeSpan.FromMinutes(5);

    /// <summary>Such as <c>run-k3m9xq</c>. It is also the token of the run's claim.</summary>
    public string Id { get; init; } = "";

    /// <summary>The id of its task, if it has one.</summary>
    public string? Task { get; init; }

    /// <summary>What it is about, such as <c>L-42</c>. Null while it is still choosing a task.</summary>
    public string? Name { get; init; }

    public string? Title { get; init; }

    /// <summary>What started it, if that was not <c>lane run</c>, such as <c>status review</c>.</summary>
    public string? Trigger { get; init; }

    /// <summary>How long it may be silent before it is shown as idle.</summary>
    public TimeSpan IdleAfter { get; init; } = UsualIdleAfter;

    /// <summary>The profile's name, or the program's.</summary>
    public string? Agent { get; init; }

    /// <summary>The command, if it was given in place of a profile.</summary>
    public IReadOnlyList<string>? Command { get; init; }

    /// <summary>Whether its log holds a CLI's events, rather than text for a terminal.</summary>
    public bool PrintsEvents { get; init; }

    /// <summary>The name that it acts under on the board.</summary>
    public string? Actor { get; init; }

    /// <summary>
    /// The name on the commits that its runner makes for it, if that is not <see cref="Actor"/>. A pool has one for all its
    /// runs, since other clones tell by the name that a single busy clone is holding them up, and then wait for its breaks.
    /// </summary>
    public string? Runner { get; init; }

    /// <summary>The status to put its task back in, or null to leave the status alone.</summary>
    public string? From { get; init; }

    public required string Directory { get; init; }

    /// <summary>Its branch, if it has a worktree.</summary>
    public string? Branch { get; init; }

    /// <summary>The commit that its changes are measured from.</summary>
    public string? Start { get; init; }

    /// <summary>The commit that merged its work.</summary>
    public string? Merged { get; init; }

    public RunOutcome Outcome { get; init; }

    public string? Reason { get; init; }

    public int? ExitCode { get; init; }

    public DateTimeOffset Started { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public Usage? Usage { get; init; }

    /// <summary>In US dollars.</summary>
    public decimal? Cost { get; init; }

    public string? Session { get; init; }

    /// <summary>The first process of what it is running now.</summary>
    public ProcessIdentity? Process { get; init; }

    public string Folder { get; init; } = "";

    public bool IsRunning => Outcome == RunOutcome.Running;

    /// <summary>When it last printed anything, or else when it started.</summary>
    public DateTimeOffset LastOutput => new FileInfo(PathOf(RunFiles.Log)) is { Exists: true } log ? log.LastWriteTimeUtc : Started;

    public bool IsIdle => IsRunning && Process is not null && DateTimeOffset.UtcNow - LastOutput > IdleAfter;

    /// <summary>All that it has started. Every such process is told the run's folder, which marks it.</summary>
    public ProcessTree Processes() => new(Process, $"LANE_RUN_DIR={Folder}");

    public string PathOf(string file) => Path.Combine(Folder, file);

    /// <summary>The record in a folder, or null if it has none that can be read.</summary>
    public static RunRecord? Read(string folder)
    {
        var json = LooseJson.Parse(RunStore.ReadText(Path.Combine(folder, RunFiles.Record)) ?? "");
        var (tokens, process) = (json["tokens"], json["process"]);
        return json["directory"].Text is not { } directory || Times.ParseInstant(json["started"].Text) is not { } started ? null : new()
        {
            Id = Path.GetFileName(folder),
            Folder = folder,
            Task = json["task"].Text,
            Name = json["name"].Text,
            Title = json["title"].Text,
            Trigger = json["trigger"].Text,
            IdleAfter = Times.ParseDuration(json["idle_after"].Text ?? "") ?? UsualIdleAfter,
            Agent = json["agent"].Text,
            Command = json["command"].Items.Select(word => word.Text ?? "").ToList() is { Count: > 0 } command ? command : null,
            PrintsEvents = json["events"].IsTrue,
            Actor = json["actor"].Text,
            From = json["from"].Text,
            Directory = directory,
            Branch = json["branch"].Text,
            Start = json["start"].Text is { } start && GitRefs.IsObjectId(start) ? start : null,
            Merged = json["merged"].Text,
            Outcome = RunOutcomes.Parse(json["outcome"].Text) ?? RunOutcome.Failed,
            Reason = json["reason"].Text,
            ExitCode = json["exit_code"].Number is < 256 and var code ? (int)code : null,
            Started = started,
            Ended = Times.ParseInstant(json["ended"].Text),
            Usage = tokens.IsObject ? new(tokens["input"].Count, tokens["cached"].Count, tokens["output"].Count) : null,
            Cost = json["cost"].Number,
            Session = json["session"].Text,
            Process = process["id"].Count is > 1 and < int.MaxValue and var id ? new((int)id, process["started"].Count, process["boot"].Text ?? "") : null,
        };
    }

    /// <summary>Replaces the file at one stroke, so that a reader in another process never sees half of it.</summary>
    public void Save()
    {
        var draft = PathOf(RunFiles.Record + ".new");
        using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.ReadWrite))
        using (var json = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true }))
        {
            Write(json);
        }

        File.Move(draft, PathOf(RunFiles.Record), overwrite: true);
    }

    private void Write(Utf8JsonWriter json)
    {
        (string Key, string? Value)[] texts =
        [
            ("id", Id), ("task", Task), ("name", Name), ("title", Title), ("agent", Agent), ("actor", Actor), ("from", From), ("directory", Directory), ("branch", Branch), ("start", Start),
            ("merged", Merged), ("outcome", Outcome.Name()), ("reason", Reason), ("started", Times.Store(Started)), ("ended", Ended is { } end ? Times.Store(end) : null), ("session", Session),
            ("trigger", Trigger), ("idle_after", Times.Show(IdleAfter)),
        ];
        void Numbers(params (string Key, decimal? Value)[] numbers) => Array.ForEach(Array.FindAll(numbers, pair => pair.Value is not null), pair => json.WriteNumber(pair.Key, pair.Value!.Value));
        json.WriteStartObject();
        Array.ForEach(Array.FindAll(texts, pair => pair.Value is not null), pair => json.WriteString(pair.Key, pair.Value));
        Numbers(("exit_code", ExitCode), ("cost", Cost));
        json.WriteBoolean("events", PrintsEvents);
        if (Command is not null)
        {
            json.WriteStartArray("command");
            Command.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }

        if (Usage is not null)
        {
            json.WriteStartObject("tokens");
            Numbers(("input", Usage.InputTokens), ("cached", Usage.CachedTokens), ("output", Usage.OutputTokens));
            json.WriteEndObject();
        }

        if (Process is not null)
        {
            json.WriteStartObject("process");
            Numbers(("id", Process.Id), ("started", Process.Started));
            json.WriteString("boot", Process.Boot);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
