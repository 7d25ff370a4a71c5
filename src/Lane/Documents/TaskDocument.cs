namespace Lane.Documents;

/// <summary>A task's file, or the tombstone that a deleted task leaves, with typed access to the keys lane knows.</summary>
internal sealed class TaskDocument
{
    private readonly Document document;

    public TaskDocument(string id)
        : this(id, new Document(TaskKeys.Order)) => Fields[TaskKeys.Id] = YamlValue.Of(id);

    private TaskDocument(string id, Document document)
    {
        Id = id;
        this.document = document;
    }

    /// <summary>The id in the file's path, which outranks the one inside it.</summary>
    public string Id { get; }

    public YamlFields Fields => document.Fields;

    public string Body { get => document.Body; set => document.Body = value; }

    public int? Number { get => ValidNumber(TaskKeys.Number); set => Fields[TaskKeys.Number] = YamlValue.Of(value); }

    /// <summary>The number it had elsewhere, which it gets here if that is still free.</summary>
    public int? RequestedNumber { get => ValidNumber(TaskKeys.RequestedNumber); set => Fields[TaskKeys.RequestedNumber] = YamlValue.Of(value); }

    public string Title { get => Fields[TaskKeys.Title].Display ?? ""; set => SetText(TaskKeys.Title, value); }

    public string Status { get => Fields[TaskKeys.Status].Display ?? ""; set => SetText(TaskKeys.Status, value); }

    public IReadOnlyList<string> Labels { get => Fields[TaskKeys.Labels].Strings; set => SetList(TaskKeys.Labels, value); }

    public IReadOnlyList<string> Assignees { get => Fields[TaskKeys.Assignees].Strings; set => SetList(TaskKeys.Assignees, value); }

    public IReadOnlyList<string> DependsOn { get => Fields[TaskKeys.DependsOn].Strings; set => SetList(TaskKeys.DependsOn, value); }

    public IReadOnlyList<string> Aliases { get => Fields[TaskKeys.Aliases].Strings; set => SetList(TaskKeys.Aliases, value); }

    public string? Parent { get => Fields[TaskKeys.Parent].Text; set => SetText(TaskKeys.Parent, value); }

    public string? Milestone { get => Fields[TaskKeys.Milestone].Text; set => SetText(TaskKeys.Milestone, value); }

    /// <summary>Its links other than to a parent, milestone or dependency.</summary>
    public IReadOnlyList<TaskLink> Links
    {
        get => Fields[TaskKeys.Links].IsNull ? [] : [.. Fields[TaskKeys.Links].Pairs.SelectMany(pair => pair.Value.Strings.Select(target => new TaskLink(pair.Key, target)))];
        set
        {
            if (!Links.SequenceEqual(value))
            {
                Fields[TaskKeys.Links] = YamlValue.Map(value.Distinct().GroupBy(link => link.Kind).Select(kind => (kind.Key, YamlValue.List(kind.Select(link => link.Target)))));
            }
        }
    }

    /// <summary>Every task that it links to.</summary>
    public IEnumerable<string> Targets => DependsOn.Concat(Links.Select(link => link.Target)).Append(Parent).Append(Milestone).OfType<string>();

    public DateTimeOffset Created => Fields[TaskKeys.Created].Instant ?? DateTimeOffset.UnixEpoch;

    public Claim? Claim { get => ReadClaim(Fields[TaskKeys.Claim]); set => Fields[TaskKeys.Claim] = WriteClaim(value); }

    /// <summary>Whether something in it waits for the referee: a number, a provisional claim or a renewal.</summary>
    public bool IsUnsettled => Number is null || RequestedNumber is not null || Claim is { IsProvisional: true } or { Renewal: not null };

    public static TaskDocument Parse(string id, ReadOnlySpan<byte> content) => new(id, Document.Parse(content, TaskKeys.Order));

    public static TaskDocument? TryParse(string id, byte[]? content)
    {
        try
        {
            return content is null ? null : Parse(id, content);
        }
        catch (DocumentException)
        {
            return null;
        }
    }

    /// <summary>The number in a file too broken to parse, so that people can still name the task.</summary>
    public static int? SalvageNumber(ReadOnlySpan<byte> content) => TextDecoder.Decode(content[..Math.Min(content.Length, 4096)])
        .Split('\n')
        .Where(line => line.StartsWith("number:", StringComparison.Ordinal))
        .Select(line => YamlValue.Of(line["number:".Length..].Trim()).Integer)
        .FirstOrDefault();

    public static Claim? ReadClaim(YamlValue value) =>
        value["holder"].Text is { } holder && value["expires"].Instant is { } expires
            ? new Claim(holder, value["token"].Text ?? "", value["since"].Instant ?? expires, expires)
            {
                Worktree = value["worktree"].Text,
                Renewal = value["renewal"].Instant,
                IsProvisional = value["provisional"].IsTrue,
            }
            : null;

    public void SetText(string key, string? value)
    {
        if (Fields[key].Text != value || Fields[key] is not YamlScalar)
        {
            Fields[key] = YamlValue.Of(value);
        }
    }

    /// <summary>What is left when the task is deleted: the names that must never mean another task.</summary>
    public TaskDocument ToTombstone(string? actor, DateTimeOffset? time)
    {
        var tombstone = new TaskDocument(Id) { Number = Number, Aliases = Aliases };
        tombstone.Fields[TaskKeys.Deleted] = YamlValue.Of(time);
        tombstone.SetText(TaskKeys.DeletedBy, actor);
        return tombstone;
    }

    /// <summary>The task as lists show it, but for what depends on other tasks and on the time.</summary>
    public TaskItem ToItem(BoardConfig config, ReadOnlySpan<byte> content)
    {
        var status = Status.Length == 0 ? config.Workflow.First(Category.Open)!.Name : Status;
        var (created, category) = (Created, config.Workflow.CategoryOf(status));
        return new TaskItem
        {
            Config = config,
            Id = Id,
            Number = Number,
            Title = Title,
            Status = config.Workflow.Find(status)?.Name ?? status,
            Category = category,
            Priority = Fields[TaskKeys.Priority].Display ?? config.DefaultPriority,
            Class = Fields[TaskKeys.Class].Display ?? BoardConfig.DefaultClass,
            Type = Fields[TaskKeys.Type].Display ?? BoardConfig.DefaultType,
            Labels = Labels,
            Assignees = Assignees,
            Due = Times.TryParseDate(Fields[TaskKeys.Due].Text),
            Parent = Parent,
            DependsOn = DependsOn,
            BlockReason = Fields[TaskKeys.Blocked] is YamlScalar { IsBare: true, Text: "false" } ? null : Fields[TaskKeys.Blocked].Display,
            Claim = Claim,
            ConflictCount = StoredConflict.In(Fields).Count,
            Plan = ToPlan(config, category),
            Author = Fields[TaskKeys.Author].Display,
            Started = Fields[TaskKeys.Started].Instant,
            Closed = category.IsClosed() ? Fields[TaskKeys.Closed].Instant : null,
            Created = created,
            Updated = Fields[TaskKeys.Updated].Instant ?? created,
            Rev = Ids.Revision(content),
        };
    }

    public byte[] ToBytes() => document.ToBytes();

    public static YamlValue WriteClaim(Claim? claim) => claim is null ? YamlValue.Null : YamlValue.Map(
        ("holder", YamlValue.Of(claim.Holder)),
        ("token", YamlValue.Of(claim.Token)),
        ("worktree", YamlValue.Of(claim.Worktree)),
        ("since", YamlValue.Of(claim.Since)),
        ("expires", YamlValue.Of(claim.Expires)),
        ("renewal", YamlValue.Of(claim.Renewal)),
        ("provisional", YamlValue.Flag(claim.IsProvisional)));

    private TaskPlan ToPlan(BoardConfig config, Category category)
    {
        var items = Checklist.Read(Body);
        var plan = new TaskPlan
        {
            Rank = Fields[TaskKeys.Rank].Text is var rank && Ranks.IsValid(rank) ? rank : null,
            Milestone = Milestone,
            Awaiting = category.IsClosed() ? null : Fields[TaskKeys.Awaiting].Display,
            Health = Fields[TaskKeys.Health].Display,
            Start = Times.TryParseDate(Fields[TaskKeys.Start].Text),
            DeferredUntil = Fields[TaskKeys.DeferredUntil].Instant,
            Estimate = Amounts.TryParseEffort(Fields[TaskKeys.Estimate].Text),
            Spent = Amounts.TryParseEffort(Fields[TaskKeys.Spent].Text),
            ChecklistDone = items.Count(item => item.IsDone),
            ChecklistTotal = items.Count,
            Requires = Fields[TaskKeys.Requires].Strings,
            Links = Links,
            Fields = Fields[TaskKeys.Fields].IsNull ? TaskPlan.None.Fields : CustomFields.Read(Fields[TaskKeys.Fields], config),
        };
        return plan.IsEmpty ? TaskPlan.None : plan;
    }

    private int? ValidNumber(string key) => Fields[key].Integer is > 0 and <= Limits.Number and var number ? number : null;

    private void SetList(string key, IReadOnlyList<string> items)
    {
        if (!Fields[key].Strings.SequenceEqual(items))
        {
            Fields[key] = YamlValue.List(items);
        }
    }
}
