namespace Lane.Operations;

/// <summary>Takes in a source's settings. A board that is in use keeps its own, and only gains the definitions that it lacks.</summary>
internal static class ImportSettings
{
    private static readonly string[] Definitions = ["labels", "fields", "links"];

    public static void Adopt(Draft draft, ImportedBoard source, ConfigDocument config, ImportReport report)
    {
        var board = draft.Board;
        var (isNew, isUnused) = (!board.HasBoard, !board.HasBoard || board.Count(includeClosed: true) == 0);
        if (ConfigDocument.Read(Encoding.UTF8.GetBytes(source.Settings.IsNull ? "" : source.Settings.Canonical), out var problem) is not null && problem is not null)
        {
            report.Warnings.Add($"The settings were not brought in: {problem}.");
        }

        foreach (var (key, value) in problem is null ? source.Settings.Pairs : [])
        {
            if (isUnused && config.Fields[key].IsNull && key != TaskKeys.Conflicts)
            {
                config.Fields[key] = value;
            }
            else if (Definitions.Contains(key) && config.Fields[key] is not YamlList && value.Pairs.Count > 0)
            {
                config.Fields[key] = new YamlMapping([.. config.Fields[key].Pairs.UnionBy(value.Pairs, pair => pair.Key, Names.Comparer)]);
            }
        }

        void Set(string key, string? text)
        {
            try
            {
                if (!string.IsNullOrWhiteSpace(text))
                {
                    // A value that is refused must leave nothing behind.
                    ConfigDocument.Parse(config.ToBytes()).Set(key, text);
                    config.Set(key, text);
                }
            }
            catch (LaneException error)
            {
                report.Warnings.Add($"The setting {key} was not brought in: {error.Message}");
            }
        }

        if (isNew)
        {
            StartBoard.Begin(draft);
        }

        if (isNew && source.Settings.IsNull)
        {
            Set("name", ImportText.NameOrNull(source.Name));
            Set("claim_timeout", source.ClaimTimeout is { } timeout ? Times.Show(timeout) : null);
            config.SetWorkflow(ImportStatuses.Declared(source) ?? Workflow.Default);
            var priorities = ImportPriorities.Declared(source);
            config.Fields["priorities"] = priorities.SequenceEqual(BoardConfig.Default.Priorities) ? YamlValue.Null : YamlValue.List(priorities);
        }

        if (isUnused && config.Fields["statuses"].IsNull && config.Fields["workflow"].IsNull && (!isNew || source.Statuses.Count == 0))
        {
            ImportStatuses.Respell(source, config, text => draft.Notices.AddRange(isNew ? [] : [text]));
        }

        if (isNew)
        {
            var known = config.ToConfig();
            Set("defaults.status", source.DefaultStatus);
            Set("defaults.priority", new ImportPriorities(source, known.Priorities).Of(source.DefaultPriority) is { } usual && Names.IndexOf(known.Priorities, usual) >= 0 ? usual : null);
            foreach (var (status, targets) in source.Transitions)
            {
                Set($"workflow.{status}.to", targets.Count == 0 ? "none" : string.Join(',', targets));
            }

            foreach (var (status, limit) in source.StatusLimits)
            {
                Set($"workflow.{status}.limit", $"{limit}");
            }
        }
        else if (source.Transitions.Count + source.StatusLimits.Count > 0)
        {
            report.Warnings.Add($"The board keeps its own workflow, so {source.Format}'s transitions and limits were not brought in.");
        }

        foreach (var (key, text) in new[] { ("description", source.Description), ("instructions", source.Instructions), ("health", source.Health) }.Where(setting => config.Fields[setting.Item1].IsNull))
        {
            Set(key, text is null ? null : ImportText.Lines(text));
        }

        var declared = config.ToConfig();
        foreach (var label in source.Labels.Where(label => !string.IsNullOrWhiteSpace(label.Name) && declared.FindLabel(label.Name.Trim()) is null))
        {
            config.DeclareLabel(ImportText.Name(label.Name), Words.TryColor(label.Color), ImportText.NameOrNull(label.Group), ImportText.NameOrNull(label.Description));
        }
    }
}
