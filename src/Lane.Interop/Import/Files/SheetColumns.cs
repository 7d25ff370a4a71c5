namespace Lane.Interop.Import;

/// <summary>A column of a sheet, and what it holds.</summary>
/// <param name="Header">Its name in the sheet.</param>
/// <param name="Role">One of <see cref="SheetColumns.Roles"/>, or for a link, <c>&gt;KIND</c> from the row and <c>&lt;KIND</c> to it.</param>
internal sealed record SheetColumn(string Header, string Role)
{
    public string Plain { get; } = SheetColumns.Plain(Header);
}

/// <summary>Says what each column of a sheet holds, from its header and from the user's <c>--map</c>.</summary>
internal static class SheetColumns
{
    public const string Field = "field";
    public const string Ignore = "ignore";

    /// <summary>The headers for each role, best first. Where a role takes one value, the best column gets it and the rest become fields.</summary>
    private static readonly (string Role, bool TakesMany, string Headers)[] Known =
    [
        ("title", false, "title summary subject taskname tasktitle issuetitle cardname name task titel zusammenfassung titre titulo título"),
        ("id", false, "issuekey key iid id issueid taskid ticketid bugid cardid # no nr number"),
        ("number", false, "number"),
        ("body", false, "description body details carddescription notes content desc beschreibung descripción"),
        ("status", false, "status state column listname list stage"),
        ("category", false, "statuscategory category"),
        ("priority", false, "priority prio priorität priorité prioridad"),
        ("class", false, "class"),
        ("type", false, "issuetype type worktype workitemtype kind tracker"),
        ("labels", true, "labels label tags tag keywords"),
        ("assignees", false, "assignees assignee assignedto assigned owner members"),
        ("author", false, "author reporter creator createdby"),
        ("due", false, "due duedate dueon deadline targetdate"),
        ("start", false, "start startdate starton"),
        ("created", false, "created createdat createdon createddate datecreated creationdate opened"),
        ("started", false, "started startedat"),
        ("closed", true, "closed closedat closedon closeddate resolved resolutiondate completed completedat completedon canceled cancelled done"),
        ("updated", false, "updated updatedat updatedon updateddate modified lastmodified lastupdated"),
        ("parent", true, "parentkey parent parentissue parentid parenttask epiclink"),
        ("depends_on", true, "dependson blockedby dependencies deps predecessors"),
        ("blocks", true, "blocks blocking"),
        ("related", true, "related relatedto relatesto"),
        ("duplicates", true, "duplicates duplicateof"),
        ("milestone", false, "milestone projectmilestone"),
        ("estimate", false, "estimate storypoints storypointestimate points weight originalestimate timeestimate"),
        ("spent", false, "spent timespent"),
        ("rank", false, "rank order position"),
        ("resolution", false, "resolution"),
        ("blocked", false, "blocked"),
        ("comments", true, "comments comment"),
        ("aliases", true, "aliases"),
    ];

    private static readonly Dictionary<string, (string Role, bool TakesMany, int Rank)> ByHeader = Known
        .SelectMany(known => known.Headers.Split(' ').Select((header, rank) => (header, Value: (known.Role, known.TakesMany, rank))))
        .DistinctBy(pair => pair.header).ToDictionary(pair => pair.header, pair => pair.Value);

    public static IReadOnlyList<string> Roles { get; } = [.. Known.Select(known => known.Role), Field, Ignore];

    /// <summary>A header without its case, spaces and punctuation, and without what Jira and GitLab put around it.</summary>
    public static string Plain(string header) => header.Trim() == "#" ? "#" : JsonRecord.Plain(FieldName(header).Replace("(UTC)", "", StringComparison.OrdinalIgnoreCase));

    public static string FieldName(string header) => header.Trim() is var name && name.StartsWith("Custom field (", StringComparison.OrdinalIgnoreCase) ? name["Custom field (".Length..].TrimEnd(')') : name;

    /// <summary>The columns of a header row. <paramref name="map"/> holds entries such as <c>title=Subject</c>; one for a column that isn't there is passed over.</summary>
    public static SheetColumn[] Read(IReadOnlyList<string> headers, IReadOnlyList<string> map)
    {
        var plain = headers.Select(Plain).ToList();
        var chosen = map.Select(entry => Entry(entry, plain)).OfType<(string Role, string Header)>().ToList();
        string RoleOf(string header, string name)
        {
            if (chosen.FindLast(entry => entry.Header == name).Role is { } role)
            {
                return role;
            }

            if (header.Split('(', 2) is [var side, var kind] && JsonRecord.Plain(side) is "inwardissuelink" or "outwardissuelink")
            {
                return (name[0] == 'o' ? ">" : "<") + kind.Trim().TrimEnd(')').ToLowerInvariant() switch { "duplicate" => "duplicates", "relates" => "related", var other => other };
            }

            if (!ByHeader.TryGetValue(name, out var known))
            {
                return Field;
            }

            var isBeaten = !known.TakesMany && (chosen.Exists(entry => entry.Role == known.Role)
                || plain.Exists(other => ByHeader.TryGetValue(other, out var rival) && rival.Role == known.Role && rival.Rank < known.Rank && !chosen.Exists(entry => entry.Header == other)));

            // Jira's links name a row by its key or by its id.
            return !isBeaten ? known.Role : name == "number" ? "number" : name is "issueid" or "id" ? "aliases" : Field;
        }

        return [.. headers.Select((header, i) => new SheetColumn(header.Trim().Length == 0 ? $"column {i + 1}" : header.Trim(), RoleOf(header, plain[i])))];
    }

    /// <summary>Refuses an entry of <c>--map</c> that names no role or no column.</summary>
    public static void Require(IReadOnlyList<string> headers, IReadOnlyList<string> map)
    {
        foreach (var entry in map.Where(entry => Entry(entry, [.. headers.Select(Plain)]) is null))
        {
            if (entry.Split('=', 2) is not [var role, var header])
            {
                throw LaneException.Usage($"'{entry}' doesn't say which column holds what.", "Write FIELD=COLUMN, such as: --map title=Subject");
            }

            (role, header) = RoleNamed(role) is null && RoleNamed(header) is not null ? (header, role) : (role, header);
            Names.Require(Roles, RoleNamed(role) ?? role, "field");
            Names.Require(headers, header, "column");
        }
    }

    private static string? RoleNamed(string name) => Roles.FirstOrDefault(role => JsonRecord.Plain(role) == JsonRecord.Plain(name)) ?? (JsonRecord.Plain(name) is "assignee" or "description" or "label" or "tags" ? ByHeader[JsonRecord.Plain(name)].Role : null);

    /// <summary>Written the other way round, an entry is understood too.</summary>
    private static (string Role, string Header)? Entry(string entry, List<string> headers) =>
        entry.Split('=', 2) is not [var left, var right] ? null
        : RoleNamed(left) is { } role && headers.Contains(Plain(right)) ? (role, Plain(right))
        : RoleNamed(right) is { } reversed && headers.Contains(Plain(left)) ? (reversed, Plain(left))
        : null;
}
