using Lane.Tests.Content;
using Lane.Tests.Folder;
using Lane.Tests.History;
using Lane.Tests.Import;
using Lane.Tests.Planning;

namespace Lane.Tests.Files;

// The contract of a store: the same tests that run on a board in refs.

public sealed class SettingsInFiles : SettingsTests, IInFiles;

public sealed class StructureInFiles : StructureTests, IInFiles;

public sealed class WorkflowRuleInFiles : WorkflowRuleTests, IInFiles;

public sealed class QueryInFiles : QueryTests, IInFiles;

public sealed class TemplateInFiles : TemplateTests, IInFiles;

public sealed class CommentInFiles : CommentTests, IInFiles;

public sealed class MergeTasksInFiles : MergeTasksTests, IInFiles;

public sealed class RecurrenceInFiles : RecurrenceTests, IInFiles;

public sealed class AttachmentInFiles : AttachmentTests, IInFiles;

public sealed class SearchInFiles : SearchTests, IInFiles;

public sealed class DiffInFiles : DiffTests, IInFiles;

public sealed class UndoInFiles : UndoTests, IInFiles;

public sealed class FlowInFiles : FlowTests, IInFiles;

public sealed class LogChangeInFiles : LogChangeTests, IInFiles;

public sealed class FolderViewInFiles : FolderViewTests, IInFiles;

public sealed class ImportAgainInFiles : ImportAgainTests, IInFiles;
