using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Files;

// The same tests of the commands that run on a board in refs.

public sealed class ConfigInFiles : ConfigTests, IInFiles;

public sealed class EditInFiles : EditTests, IInFiles;

public sealed class MoveInFiles : MoveTests, IInFiles;

public sealed class CreateInFiles : CreateTests, IInFiles;

public sealed class PlanningInFiles : PlanningTests, IInFiles;

public sealed class WriteOptionInFiles : WriteOptionTests, IInFiles;

public sealed class LogInFiles : LogTests, IInFiles;

public sealed class HistoryInFiles : HistoryTests, IInFiles;

public sealed class ListInFiles : ListTests, IInFiles;

public sealed class BatchInFiles : BatchTests, IInFiles;

public sealed class PickInFiles : PickTests, IInFiles;

public sealed class ClaimInFiles : ClaimTests, IInFiles;

public sealed class ContentInFiles : ContentTests, IInFiles;
