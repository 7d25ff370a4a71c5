namespace Lane.Queries;

/// <summary>Reads a board's templates.</summary>
internal static class Templates
{
    public static IEnumerable<TemplateDocument> All(Snapshot board) => NamesOn(board).Select(name => Get(board, name));

    public static TemplateDocument Get(Snapshot board, string name) => TemplateDocument.Find(name.Trim().ToLowerInvariant(), board.ReadFile, board.FilesIn) ?? throw NotFound(board, name);

    public static LaneException NotFound(Snapshot board, string name) =>
        LaneException.NotFound("unknown_template", $"There is no template '{name}'.", $"{Names.Suggest(NamesOn(board), name)}Choose from: {string.Join(", ", NamesOn(board))}.");

    private static IEnumerable<string> NamesOn(Snapshot board) => board.FilesIn(BoardPaths.Templates)
        .Where(path => BoardPaths.Classify(path).Kind == FileKind.Template)
        .Select(BoardPaths.NameIn)
        .Where(TaskValues.IsName)
        .Union(BuiltInTemplates.Names)
        .Order(StringComparer.Ordinal);
}
