using Lane.Indexing;
using Lane.Interop.Export.Site;

namespace Lane.Interop.Export;

/// <summary>Writes a site that needs no server and no script. The board comes last and stale pages go after it, so an export that is cut short leaves the earlier site usable.</summary>
internal sealed class HtmlExport(IExportTarget target) : ExportWriter(target)
{
    private SiteFrame frame = null!;
    private SiteLists lists = null!;
    private SiteContents contents = null!;

    private SiteFolder Folder => field ??= Target.OpenFolder();

    /// <summary>A large site takes long enough that writers must not wait for it. The log catches up first, so that the index keeps that work.</summary>
    public override void Prepare(Board board)
    {
        board.Log(new LogQuery { Last = 0 });
        board.Home.Index.Detach();
    }

    /// <summary>A page is written whole or not at all, so nothing need be read ahead.</summary>
    public override void ReadAhead(ExportedTask task)
    {
    }

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        frame = new SiteFrame(Folder, board.Config);
        (lists, contents) = (new SiteLists(frame, board.Config, tasks), new SiteContents(tasks));
        frame.WriteStyles();
        return tasks;
    }

    public override void Write(ExportedTask task)
    {
        var (detail, files) = (task.Detail, new SiteFiles(Folder, frame));
        var page = new SiteTask(detail, [.. detail.Attachments.Select(file => files.Write(task.Item, file.Name, task.Read(file)))], contents);
        frame.Write(SiteNames.Task(task.Item), $"{task.Item.Name} {task.Item.Title}", page.Show(task.Log));
    }

    public override void End()
    {
        lists.Write();
        Folder.RemoveStale();
    }
}
