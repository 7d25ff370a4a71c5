namespace Lane.Documents;

/// <summary>The keys of a task's front matter.</summary>
internal static class TaskKeys
{
    public const string Id = "id";
    public const string Number = "number";
    public const string RequestedNumber = "requested_number";
    public const string Title = "title";
    public const string Status = "status";
    public const string Priority = "priority";
    public const string Class = "class";
    public const string Type = "type";
    public const string Labels = "labels";
    public const string Assignees = "assignees";
    public const string Due = "due";
    public const string Parent = "parent";
    public const string DependsOn = "depends_on";
    public const string Milestone = "milestone";
    public const string Links = "links";
    public const string Rank = "rank";
    public const string Start = "start";
    public const string Estimate = "estimate";
    public const string Spent = "spent";
    public const string Health = "health";
    public const string Fields = "fields";
    public const string Requires = "requires";
    public const string ApprovedBy = "approved_by";
    public const string Awaiting = "awaiting";
    public const string DeferredUntil = "deferred_until";
    public const string Blocked = "blocked";
    public const string Claim = "claim";
    public const string Resolution = "resolution";
    public const string FoundIn = "found_in";
    public const string KnownGood = "known_good";
    public const string KnownBad = "known_bad";
    public const string ClosingCommits = "closing_commits";
    public const string Aliases = "aliases";
    public const string Author = "author";
    public const string Created = "created";
    public const string Started = "started";
    public const string Closed = "closed";
    public const string Updated = "updated";
    public const string Deleted = "deleted";
    public const string DeletedBy = "deleted_by";
    public const string Conflicts = "conflicts";

    /// <summary>Not a key: what the text after the front matter is called in conflicts and logs.</summary>
    public const string Body = "body";

    public static readonly string[] Order =
    [
        Id, Number, RequestedNumber, Title, Status, Priority, Class, Type, Labels, Assignees, Start, Due, Estimate, Spent, Health, Parent, Milestone,
        DependsOn, Links, Rank, Fields, Requires, ApprovedBy, Awaiting, DeferredUntil, Blocked, Claim,
        Resolution, FoundIn, KnownGood, KnownBad, ClosingCommits, Aliases, Author, Created, Started, Closed, Updated, Deleted, DeletedBy, Conflicts,
    ];
}
