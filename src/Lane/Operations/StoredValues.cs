namespace Lane.Operations;

/// <summary>Keeps the values in templates and recurrences in step with the board's settings.</summary>
internal static class StoredValues
{
    /// <summary>Gives a label or a status another name in every template and recurrence, or with null removes it.</summary>
    /// <param name="draft">The change.</param>
    /// <param name="key"><see cref="TaskKeys.Labels"/> or <see cref="TaskKeys.Status"/>.</param>
    /// <param name="old">Its name so far.</param>
    /// <param name="name">Its new name.</param>
    public static void Rename(Draft draft, string key, string old, string? name)
    {
        foreach (var path in draft.FilesIn(BoardPaths.Templates).Concat(draft.FilesIn(BoardPaths.Recurrences)).Where(path => BoardPaths.Classify(path).Kind is FileKind.Template or FileKind.Recurrence))
        {
            if (FrontMatter.TryParse(draft.Read(path), []) is { } document && (key == TaskKeys.Labels ? TaskValues.List(document.Fields[key]) ?? [] : document.Fields[key].Strings) is var had && Names.IndexOf(had, old) >= 0)
            {
                document.Fields[key] = key == TaskKeys.Labels ? YamlValue.List(had.Select(item => Names.Same(item, old) ? name : item).OfType<string>().Distinct(Names.Comparer)) : YamlValue.Of(name);
                draft.Write(path, document.ToBytes());
            }
        }
    }
}
