using System.Text;
using Lane.Code;

namespace Lane.Tests.Code;

public class NamingTests
{
    [Theory]
    [InlineData("Fix login", "lane/L-42-fix-login")]
    [InlineData("Don't lose the café's ../menu.lock @{1}", "lane/L-42-dont-lose-the-cafes-menu-lock-1")]
    [InlineData("日本語", "lane/L-42")]
    [InlineData("--force $(rm -rf)", "lane/L-42-force-rm-rf")]
    [InlineData("A long title that goes on and on and on past any use", "lane/L-42-a-long-title-that-goes-on-and-on-and-on")]
    public void Branch_IsNamedForItsTask_AndRecognised(string title, string expected)
    {
        var name = TaskBranch.NameFor(new TaskItem { Id = "k3m9xq2v7d", Number = 42, Title = title });

        Assert.Equal((expected, "l-42"), (name, Assert.Single(TaskBranch.NamesIn(name))));
    }

    [Fact]
    public void Branch_OfATaskWithNoNumberOrOnANamedBoard_HasTheShortId()
    {
        Assert.Equal("lane/k3m9xq-fix", TaskBranch.NameFor(new TaskItem { Id = "k3m9xq2v7d", Title = "Fix" }));
        Assert.Equal("lane/k3m9xq-fix", TaskBranch.NameFor(new TaskItem { Id = "k3m9xq2v7d", Number = 1, Title = "Fix" }, "ops"));
    }

    [Theory]
    [InlineData("origin/lane/l-42_x", "l-42")]
    [InlineData("feature/L-042", "l-42")]
    [InlineData("APP-7-2fa", "app-7")]
    [InlineData("lane/42-login", "lane/42")]
    [InlineData("lane/header-x", "header")]
    [InlineData("ana/k3m9xq2v7d", "k3m9xq2v7d")]
    [InlineData("lane/k3m9xq-2-things", "k3m9xq-2 k3m9xq")]
    [InlineData("fix/header", "")]
    [InlineData("42-login", "")]
    [InlineData("release/L-1.2", "")]
    [InlineData("lane/L-42x", "")]
    [InlineData("main", "")]
    public void Branch_IsReadLiberally(string branch, string names) => Assert.Equal(names, string.Join(' ', TaskBranch.NamesIn(branch)));

    [Theory]
    [InlineData("Merge branch 'lane/L-1-x'", "lane/L-1-x")]
    [InlineData("Merge branches 'a', 'b' and 'c' into next", "a b c")]
    [InlineData("Merge remote-tracking branch 'origin/lane/L-1' into 'main'", "origin/lane/L-1")]
    [InlineData("Merge branch 'main' of example.com:lane/L-2 into lane/L-1-x", "main")]
    [InlineData("Merge pull request #7 from ana/lane/L-1-x", "ana/lane/L-1-x")]
    [InlineData("Merge pull request 'Turn L-9 into a list' (#7) from lane/L-1-x into main", "lane/L-1-x")]
    [InlineData("Merge pull request 'X' (#7) from ana/app:L-1-x into main", "L-1-x")]
    [InlineData("Merge pull request #7 in APP/app from lane/L-1-x to main", "lane/L-1-x")]
    [InlineData("Merged in lane/L-1-x (pull request #7)", "lane/L-1-x")]
    [InlineData("Merge L-1 and L-2", "")]
    public void MergeSubject_NamesOnlyWhatWasTakenIn(string subject, string branches) => Assert.Equal(branches, string.Join(' ', TaskBranch.MergedBy(subject)));

    [Theory]
    [InlineData("Closes L-42", "l-42!")]
    [InlineData("Tidy\r\n\r\nFIXES: l-1, L-2 and [L-3].\r\nSee L-4", "l-1! l-2! l-3! l-4")]
    [InlineData("[L-42] Fix the header\n\nTask: L-7", "l-42 l-7")]
    [InlineData("Fix header L-42", "l-42")]
    [InlineData("Fix UTF-8, L-4", "l-4")]
    [InlineData("A fix for L-4; this does not fix L-5 and doesn't close L-6", "l-4 l-5 l-6")]
    [InlineData("Fix\n\nL-4", "l-4")]
    [InlineData("prefixes L-4", "l-4")]
    [InlineData("fix(L-4): x", "l-4")]
    [InlineData("Closes #42, 42, URL-42, L-4x, L-1.2 and L-99999999999", "")]
    [InlineData("Resolves k3m9xq, and k3m9xq2v7d", "k3m9xq! k3m9xq2v7d!")]
    [InlineData("abcdef is a word. Closes abcdef", "abcdef!")]
    public void Message_NamesTasks_AndClosesThoseAfterAKeyword(string message, string expected)
    {
        var found = TaskMentions.In(message, name => name.StartsWith("l-", StringComparison.Ordinal) || name is "k3m9xq" or "k3m9xq2v7d" or "abcdef");

        Assert.Equal(expected, string.Join(' ', found.Select(mention => mention.Name + (mention.Closes ? "!" : ""))));
    }

    [Theory]
    [InlineData("Fix", null, "Fix\n\nTask: L-1\n")]
    [InlineData("fix: x\n", null, "fix: x\n\nTask: L-1\n")]
    [InlineData("Fix\r\n\r\nBody\r\n", "#", "Fix\r\n\r\nBody\r\n\r\nTask: L-1\r\n")]
    [InlineData("Fix\n\nSigned-off-by: A\n\n# Help\n", "#", "Fix\n\nSigned-off-by: A\nTask: L-1\n\n# Help\n")]
    [InlineData("Fix\n\nNote: this is\nprose\n", null, "Fix\n\nNote: this is\nprose\n\nTask: L-1\n")]
    [InlineData("#7 caf\u00e9\n", null, "#7 caf\u00e9\n\nTask: L-1\n")]
    [InlineData("#7\n; Help\n", "auto", "#7\n\nTask: L-1\n; Help\n")]
    [InlineData("Fix\n# ------------------------ >8 ------------------------\n+code\n", "#", "Fix\n\nTask: L-1\n# ------------------------ >8 ------------------------\n+code\n")]
    public void Trailer_GoesAfterWhatGitKeeps_AndNoOtherByteChanges(string before, string? comment, string after)
    {
        var message = new CommitMessage(Encoding.Latin1.GetBytes(before), comment);

        message.Tag("L-1", TagStyle.Trailer);

        Assert.Equal(after, Encoding.Latin1.GetString(message.ToBytes()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n# Help\n")]
    [InlineData("\n\nSigned-off-by: A\n# ------------------------ >8 ------------------------\n+code\n")]
    public void Message_ThatGitWouldRefuse_IsEmpty(string text) => Assert.True(new CommitMessage(Encoding.UTF8.GetBytes(text), "#").IsEmpty);
}
