// hold FILE...: keeps files open as Excel does, until its standard input ends.
var files = Array.ConvertAll(args, path => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read));
Console.WriteLine("held");
Console.In.ReadToEnd();
Array.ForEach(files, file => file.Dispose());
