using Lane.Agents.Running;

namespace Lane.Tests.Running;

public class FileClaimsTests
{
    [Theory]
    [InlineData("src/a.cs", "./SRC//a.cs", true)]
    [InlineData("src/a.cs", "src\\a.cs", true)]
    [InlineData("src/a.cs", "src/b.cs", false)]
    [InlineData("src/Lane.Cli/", "src/Lane.Cli/Program.cs", true)]
    [InlineData("src/ui", "src/ui-kit/a.cs", false)]
    [InlineData(".", "docs/a.md", true)]
    [InlineData("src/*.cs", "src/a.cs", true)]
    [InlineData("src/*.cs", "src/a.md", false)]
    [InlineData("src/*.cs", "src/*.md", false)]
    [InlineData("src/a*", "src/*.md", true)]
    [InlineData("src/a*", "src/b*", false)]
    [InlineData("src/**/*.cs", "src/ui/deep/a.cs", true)]
    [InlineData("src/**", "docs/**", false)]
    [InlineData("src/{a", "src/b.cs", true)]
    [InlineData("app/[id]/page.ts", "app/[id]/page.ts", true)]
    public void Overlap_IsTheSameFromEitherSide(string one, string other, bool overlaps) => Assert.Equal((overlaps, overlaps), (FileClaims.Overlap(one, other), FileClaims.Overlap(other, one)));
}
