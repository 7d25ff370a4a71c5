using CsCheck;
using Lane.Documents;
using Lane.Interop.Import.Folders;

namespace Lane.Tests.Import.Folders;

public class SourceMarkdownTests
{
    [Theory]
    [InlineData("assignee: @ana", "assignee", "\"@ana\"")]
    [InlineData("assignee: [@ana, 'ben']", "assignee", "[\"@ana\", ben]")]
    [InlineData("assignee:\n  - @ana\n  - ben", "assignee", "[\"@ana\", ben]")]
    [InlineData("title: Fix: the door", "title", "\"Fix: the door\"")]
    [InlineData("title: `door` sticks\n  and creaks", "title", "\"`door` sticks and creaks\"")]
    [InlineData("title: [ui] door [old]", "title", "\"[ui] door [old]\"")]
    [InlineData("title: 'Ana's door'", "title", "Ana's door")]
    [InlineData("title: *door*", "title", "\"*door*\"")]
    [InlineData("tags:\n\t- ui", "tags", "[ui]")]
    [InlineData("owner: @ana\ntitle: >-\n  Two\n  lines", "title", "Two lines")]
    public void Parse_WhatIsNotYaml_ReadsEachKeyByItself(string lines, string key, string expected)
    {
        var unread = new List<string>();

        var (fields, body, _) = SourceMarkdown.Parse($"---\nid: 1\n{lines}\nlast: [a, b]\n---\nBody\n", unread);

        Assert.Equal((expected, "1", "[a, b]", "Body"), (fields[key].Canonical, fields["id"].Text, fields["last"].Canonical, body));
        Assert.Empty(unread);
    }

    [Fact]
    public void Parse_MergeConflict_TakesTheLaterValueAndReportsTheRest()
    {
        var unread = new List<string>();

        var fields = SourceMarkdown.Parse("---\n<<<<<<< HEAD\nstatus: open\n=======\nstatus: done\n>>>>>>> main\n---\n", unread).Fields;

        Assert.Equal("done", fields["status"].Text);
        Assert.Equal(["<<<<<<< HEAD", "=======", ">>>>>>> main", "status: open"], unread);
    }

    [Theory]
    [InlineData("---\nJust prose between rules.\n---\nMore")]
    [InlineData("---\nid: 1\nNever closed")]
    [InlineData("{ braces } in prose")]
    public void Parse_NoFrontMatter_KeepsAllAsTheBody(string text) => Assert.Equal((false, text), SourceMarkdown.Parse(text, []) is var file ? (file.HasFields, file.Body) : default);

    [Fact]
    public void Rest_ValueOfTheWrongType_IsKept()
    {
        var fields = SourceMarkdown.Parse("---\ndue: soon\nestimate: 2\ntags: [{a: b}]\nempty: []\n---\n", []).Fields;

        Assert.Equal((null, 2, 0), (fields.Date("due"), fields.Number("estimate"), fields.List("tags").Count));
        Assert.Equal(["due", "tags"], fields.Rest().Select(field => field.Key));
    }

    [Fact]
    public void Parse_AnyText_IsReadOrRefusedWithAReason()
    {
        string[] pieces = ["---\n", "+++\n", "\n", "a: ", "a = ", "- ", "  ", "\t", "[", "]", "{", "}", "\"", "'", "&x ", "*x", "|", "#", ",", ":", "\\", "\0", "é", "1", "? ", "!t "];
        Gen.Select(Gen.Int[0, 1], Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 20], Gen.Bool).Sample(
            (fence, parts, isByLine) =>
            {
                var error = Record.Exception(() => SourceMarkdown.Parse($"{pieces[fence]}{string.Concat(parts)}\n{pieces[fence]}", [], isByLine).Fields.Rest().ConvertAll(field => field.Value.Canonical));
                Assert.True(error is null or DocumentException, error?.ToString());
            },
            iter: 2000,
            threads: 1);
    }
}
