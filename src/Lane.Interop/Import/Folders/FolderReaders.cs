using Lane.Interop.Import.Folders;

namespace Lane.Interop.Import;

/// <summary>The readers of boards that are kept as files in a work tree, in the order they are tried.</summary>
internal static class FolderReaders
{
    /// <summary>Those whose boards are known by their settings come first, and those known only by their tasks' shape last.</summary>
    public static IBoardReader[] All =>
    [
        new BacklogReader(), new KanbanMdReader(), new TicksReader(), new TicketsMdReader(), new TicketReader(), new GitIssueReader(), new GitlaneReader(),
        new TasklinReader(), new WorkReader(), new MothReader(), new MdpReader(), new IssyReader(), new RiptskReader(), new XpitReader(), new DotSkillsReader(),
        new MiniTaskReader(), new SimpleIssuesReader(), new PmitReader(isFit: false), new PmitReader(isFit: true), new KanvasReader(),
    ];
}
