using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// A build task that lists the licence and notice files of the packages that published files come from. A package that
/// only names its licence gets the standard text, under the copyright line that it states.
/// </summary>
public sealed class CollectLicences : Task
{
    private static readonly Regex LicenceName = new Regex("^(licen[cs]e|copying)", RegexOptions.IgnoreCase);
    private static readonly Regex NoticeName = new Regex("notice", RegexOptions.IgnoreCase);

    private readonly List<ITaskItem> _notices = new List<ITaskItem>();

    public ITaskItem[] Published { get; set; }

    public ITaskItem[] LinkedLicences { get; set; }

    public string StandardTexts { get; set; }

    public string WorkFolder { get; set; }

    [Output]
    public ITaskItem[] Notices => _notices.ToArray();

    public override bool Execute()
    {
        var packages = Published
            .Where(file => file.GetMetadata("ReferenceSourceTarget") != "ProjectReference")
            .GroupBy(file => file.GetMetadata("NuGetPackageId"));
        foreach (var package in packages.Where(package => package.Key != ""))
        {
            Collect(package.Key, FindNuspec(package.First().GetMetadata("FullPath")));
        }

        return !Log.HasLoggedErrors;
    }

    private static FileInfo FindNuspec(string publishedFile)
    {
        for (var folder = Directory.GetParent(publishedFile); folder != null; folder = folder.Parent)
        {
            var nuspec = folder.GetFiles("*.nuspec").FirstOrDefault();
            if (nuspec != null)
            {
                return nuspec;
            }
        }

        throw new FileNotFoundException($"{publishedFile} is in no package, so its licence is unknown.");
    }

    private static string Field(XDocument nuspec, string name) =>
        nuspec.Descendants().FirstOrDefault(element => element.Name.LocalName == name)?.Value;

    private void Collect(string package, FileInfo nuspec)
    {
        var files = nuspec.Directory.GetFiles();
        foreach (var file in files.Where(file => LicenceName.IsMatch(file.Name) || NoticeName.IsMatch(file.Name)))
        {
            Add(package, file.FullName);
        }

        if (!files.Any(file => LicenceName.IsMatch(file.Name)))
        {
            AddStandardText(package, XDocument.Load(nuspec.FullName));
        }
    }

    private void AddStandardText(string package, XDocument nuspec)
    {
        var linked = LinkedLicences.FirstOrDefault(item => item.ItemSpec == package);
        var licence = Field(nuspec, "license") ?? linked?.GetMetadata("Expression");
        var standardText = Path.Combine(StandardTexts, licence + ".txt");
        if (!File.Exists(standardText))
        {
            Log.LogError($"{package} has no licence file, and {StandardTexts} has no text for \"{licence}\".");
            return;
        }

        var lines = new[]
        {
            $"{package} {Field(nuspec, "version")}",
            $"Authors: {Field(nuspec, "authors")}",
            $"Copyright: {Field(nuspec, "copyright") ?? Field(nuspec, "authors")}",
            $"Licence: {licence} ({Field(nuspec, "licenseUrl")})",
            "",
            File.ReadAllText(standardText),
        };
        var folder = Directory.CreateDirectory(Path.Combine(WorkFolder, package));
        var path = Path.Combine(folder.FullName, "LICENSE.txt");
        File.WriteAllText(path, string.Join("\n", lines));
        Add(package, path);
    }

    private void Add(string package, string path)
    {
        var notice = new TaskItem(path);
        notice.SetMetadata("RelativePath", $"licences/{package}/{Path.GetFileName(path)}");
        _notices.Add(notice);
    }
}
