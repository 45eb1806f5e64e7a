@import java.util.List
@param List<String> refusals
@template.part.alert("warn", "An edit was refused. The last good routes keep running.", refusals)
